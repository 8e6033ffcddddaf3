/**
 * Garbage that is found on the spot, and the condemnation of all garbage, however it was found.
 *
 * <p>It may depend on {@code lease} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.detect;

import org.jspecify.annotations.NullMarked;
