/**
 * Finds refobs in messages, spawn closures and actor state.
 *
 * <p>A refob that is missed in silence gets a live actor stopped. So an object is passed over only if its type
 * proves it harmless or the user has said so; anything else is either read or reported as a {@link
 * io.drl.akka.internal.trace.BlindSpot}. Classes outside the JDK are read by reflection, which runs none of their
 * code, and the JDK's through public methods.
 *
 * <p>The package depends on the JDK and scala-library alone.
 */
@NullMarked
package io.drl.akka.internal.trace;

import org.jspecify.annotations.NullMarked;
