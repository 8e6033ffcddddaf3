/**
 * Only the class name that {@code akka.actor.typed.library-extensions} has had since the first release.
 *
 * <p>It may depend on {@code node} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.runtime;

import org.jspecify.annotations.NullMarked;
