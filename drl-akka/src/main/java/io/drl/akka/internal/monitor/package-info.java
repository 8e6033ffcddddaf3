/**
 * Statistics, retention reports, the MXBean and the JFR event. It reads from all the other packages, which know
 * nothing of it, and does no work until somebody looks.
 */
@NullMarked
package io.drl.akka.internal.monitor;

import org.jspecify.annotations.NullMarked;
