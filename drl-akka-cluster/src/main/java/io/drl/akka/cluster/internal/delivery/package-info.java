/**
 * Decides what becomes of a letter, which is an application message between nodes, at each end. It may depend on
 * {@code naming} and what comes before that.
 */
@NullMarked
package io.drl.akka.cluster.internal.delivery;

import org.jspecify.annotations.NullMarked;
