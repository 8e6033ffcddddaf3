package io.drl.akka.cluster.internal.naming;

import io.drl.akka.cluster.internal.membership.Relay;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.protocol.ActorName;

/** Gives each of this node's name objects the name that means the same on every node. Any thread may use it. */
public final class NameEncoder {
    private final LocalNode node;
    private final NodeId self;

    public NameEncoder(LocalNode node, NodeId self) {
        this.node = node;
        this.self = self;
    }

    public WireName toWire(ActorName name) {
        if (name instanceof Target<?> target) {
            return toWire(target);
        }
        return name instanceof Relay relay
                ? new WireName.Relay(relay.origin().id(), relay.home().id())
                : new WireName.Outside();
    }

    public WireName.Actor toWire(Target<?> target) {
        if (target instanceof RemoteActor<?> remote) {
            return remote.wireName();
        }
        if (target.node() != node) {
            throw new IllegalArgumentException("DRL: " + target + " belongs to another actor system in this JVM, and"
                    + " cannot cross nodes from this one. Resolve the root's ActorRef in this system for Refob.root.");
        }
        return new WireName.Actor(self, WireName.relative(target.path()), target.isRoot());
    }
}
