/**
 * The protocol between nodes: the snapshot exchange, verdicts on garbage that spans nodes, and recovery from lost
 * messages and removed nodes.
 *
 * <p>{@link io.drl.akka.cluster.internal.protocol.Node} takes events in and gives effects to its {@link
 * io.drl.akka.cluster.internal.protocol.Host}, so the same classes run under Akka and under the simulator. It depends
 * on the core's protocol alone, and on no Akka, thread or clock. {@code src-docs/faults.md} has the safety argument.
 */
@NullMarked
package io.drl.akka.cluster.internal.protocol;

import org.jspecify.annotations.NullMarked;
