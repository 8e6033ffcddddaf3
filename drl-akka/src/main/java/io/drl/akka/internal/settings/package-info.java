/**
 * The values under {@code drl}, and the fixed ones in {@link io.drl.akka.internal.settings.Tuning}.
 *
 * <p>It depends on {@code lookup} alone.
 */
@NullMarked
package io.drl.akka.internal.settings;

import org.jspecify.annotations.NullMarked;
