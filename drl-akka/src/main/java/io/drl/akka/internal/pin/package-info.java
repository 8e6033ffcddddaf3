/**
 * What keeps an actor awake outside the protocol: futures, scheduled messages and watches. Also the trace of its
 * state, of which these are part.
 *
 * <p>It may depend on {@code actor} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.pin;

import org.jspecify.annotations.NullMarked;
