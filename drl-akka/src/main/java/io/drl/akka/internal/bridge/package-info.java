/**
 * The only users of Akka's internal API, which is frozen at 2.6.21. {@code Dialect} has what differs in Pekko.
 *
 * <p>It depends on Akka and on no other package of ours.
 */
@NullMarked
package io.drl.akka.internal.bridge;

import org.jspecify.annotations.NullMarked;
