package io.drl.akka.cluster.internal.wire;

import akka.actor.ActorPath;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.internal.bridge.Refs;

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

    /** A path without its address, and with its uid. */
    static String relative(ActorPath path) {
        int uid = Refs.uid(path);
        return uid == 0 ? path.toStringWithoutAddress() : path.toStringWithoutAddress() + "#" + uid;
    }
}
