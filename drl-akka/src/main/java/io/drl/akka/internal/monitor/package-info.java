/**
 * Statistics, retention reports, the MXBean and the JFR event. It reads from {@code internal.runtime}, which knows
 * nothing of it, and does no work until somebody looks.
 */
@NullMarked
package io.drl.akka.internal.monitor;

import org.jspecify.annotations.NullMarked;
