package io.drl.akka.cluster.internal.transport;

import akka.actor.ActorRef;
import akka.actor.Identify;
import akka.actor.typed.ActorSystem;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** This node's use of Artery: its own gateway's reference, and the way to those of others. Any thread may use it. */
public final class Transport {
    /** The name under {@code /temp} at which a node with a collector takes frames. */
    public static final String GATEWAY = "drl";

    private final ActorSystem<?> system;
    private final NodeId self;
    private volatile @Nullable ActorRef ownGateway;

    public Transport(ActorSystem<?> system, NodeId self) {
        this.system = system;
        this.self = self;
    }

    /** Has all that comes for this node's gateway given to the receiver, on Artery's inbound threads. */
    public void listen(Consumer<Object> receiver) {
        ownGateway = Listener.register(system, GATEWAY, receiver);
        for (int uid = 1; uid <= Lanes.gatewaysFor(inboundLanes()); uid++) {
            Listener.register(system, Lanes.gatewayName(uid), uid, receiver);
        }
    }

    /** Looks up a node's gateway, which is slow enough to keep the result. */
    public ActorRef gatewayOf(NodeId node) {
        // Or large-message-destinations = ["/temp/*"], which is meant for asks, would put all in the short large queue.
        return Lanes.inQueue(Refs.resolve(system, gatewayPath(node)), Lanes.ORDINARY_QUEUE);
    }

    /** How many lanes this node takes messages in. */
    public int inboundLanes() {
        return Lanes.inbound(system);
    }

    /** The ways to a node that has said how many lanes it has. */
    public Lanes lanesTo(NodeId node, int inboundLanes) {
        return new Lanes(system, self, node, inboundLanes);
    }

    /** Asks a node whether it runs a collector. The answer comes to this node's gateway. */
    public void probe(NodeId node) {
        system.classicSystem()
                .actorSelection(gatewayPath(node))
                .tell(new Identify(new CollectorProbe(self, node).text()), Objects.requireNonNull(ownGateway));
    }

    private static String gatewayPath(NodeId node) {
        return node.address() + "/temp/" + GATEWAY;
    }
}
