/**
 * What a node counts and remembers for its operators.
 *
 * <p>It may depend on {@code settings} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.metrics;

import org.jspecify.annotations.NullMarked;
