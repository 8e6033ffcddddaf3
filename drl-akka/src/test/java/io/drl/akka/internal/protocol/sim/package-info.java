/**
 * A seeded simulator that runs the protocol's own classes against the true graph.
 *
 * <p>A {@link io.drl.akka.internal.protocol.sim.World} has one method for each thing that can happen, so a test can
 * tell a story with it, and an {@link io.drl.akka.internal.protocol.sim.Execution} calls them at random. Whatever is
 * under way is in the {@link io.drl.akka.internal.protocol.sim.Network}, and all that a node knows of the others is in
 * its {@link io.drl.akka.internal.protocol.sim.Aggregator}. The judge is {@link
 * io.drl.akka.internal.protocol.sim.TrueGraph}, which believes neither knowledge sets nor snapshots. The cluster
 * module spreads the same actors over several nodes, with another {@link
 * io.drl.akka.internal.protocol.sim.AbstractWorld}.
 */
package io.drl.akka.internal.protocol.sim;
