/**
 * Plain references, and refobs through forwarders, in the messages between nodes.
 *
 * <p>It may depend on {@code membership} and the packages before that.
 */
@NullMarked
package io.drl.akka.cluster.internal.lending;

import org.jspecify.annotations.NullMarked;
