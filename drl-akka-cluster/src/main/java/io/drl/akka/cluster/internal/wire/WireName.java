package io.drl.akka.cluster.internal.wire;

import io.drl.akka.cluster.internal.protocol.NodeId;

/** An actor name that means the same on every node. */
public sealed interface WireName {
    int ACTOR = 1;
    int ROOT = 2;
    int RELAY = 3;
    int OUTSIDE = 4;

    /** A managed actor. The path has no address, and ends in the actor's uid if it has one. */
    record Actor(NodeId home, String path, boolean root) implements WireName {}

    record Relay(NodeId origin, NodeId home) implements WireName {}

    record Outside() implements WireName {}
}
