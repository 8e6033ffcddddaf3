/**
 * Plain references and parking: letting the JVM's own collector find the actors that nothing can reach, and keeping
 * that ahead of a program's spawns.
 *
 * <p>It has two cycles: a box and the parking that leads to it, and a {@code LeasedActor} and its parts, which pin it.
 *
 * <p>It may depend on {@code pin} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.lease;

import org.jspecify.annotations.NullMarked;
