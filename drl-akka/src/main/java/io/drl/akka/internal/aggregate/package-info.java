/**
 * Snapshots, their schedule, and the thread that scans them.
 *
 * <p>It may depend on {@code detect} and the packages before that.
 */
@NullMarked
package io.drl.akka.internal.aggregate;

import org.jspecify.annotations.NullMarked;
