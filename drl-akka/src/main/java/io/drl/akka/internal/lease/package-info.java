/**
 * Lets the JVM's own collector find the actors that no plain reference can reach: parking, the thread that hears what
 * the JVM has found, and the means to keep that finding ahead of a program's spawns.
 *
 * <p>It depends on the bridge alone, and knows an actor only as a {@link io.drl.akka.internal.lease.Parking.Host}.
 */
@NullMarked
package io.drl.akka.internal.lease;

import org.jspecify.annotations.NullMarked;
