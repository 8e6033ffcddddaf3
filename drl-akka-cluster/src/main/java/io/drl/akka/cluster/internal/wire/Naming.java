package io.drl.akka.cluster.internal.wire;

import io.drl.akka.internal.protocol.ActorName;

/** Translates between one node's name objects and the names on the wire. */
public interface Naming {
    WireName toWire(ActorName name);

    ActorName fromWire(WireName name);
}
