/**
 * The core's simulator, spread over several nodes that can fail.
 *
 * <p>A {@link io.drl.akka.cluster.internal.protocol.sim.Cluster} has one method for each thing that can happen, and a
 * {@link io.drl.akka.cluster.internal.protocol.sim.ClusterExecution} calls them at random. Each {@link
 * io.drl.akka.cluster.internal.protocol.sim.SimNode} hosts a real shard and a real node of the protocol, with names of
 * its own, and does for them what the runtime does. The {@link io.drl.akka.cluster.internal.protocol.sim.Judge} holds
 * them to the true graph.
 */
package io.drl.akka.cluster.internal.protocol.sim;
