/**
 * Finds refobs in messages, spawn closures and actor state.
 *
 * <p>A refob that is missed in silence gets a live actor stopped. So an object is passed over only if its type
 * proves it harmless or the user has said so; anything else is either read or reported as a {@link
 * io.drl.akka.internal.trace.BlindSpot}. Classes outside the JDK are read by reflection, and the JDK's through
 * {@code sun.misc.Unsafe}, so a trace takes none of the program's locks, runs none of its code and changes nothing.
 *
 * <p>The package depends on the JDK and scala-library alone.
 */
@NullMarked
package io.drl.akka.internal.trace;

import org.jspecify.annotations.NullMarked;
