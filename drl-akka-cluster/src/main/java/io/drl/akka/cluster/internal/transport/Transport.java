package io.drl.akka.cluster.internal.transport;

import akka.actor.ActorPath;
import akka.actor.ActorPaths;
import akka.actor.ActorRef;
import akka.actor.Address;
import akka.actor.Identify;
import akka.actor.typed.ActorSystem;
import akka.remote.artery.ArteryTransport;
import io.drl.akka.cluster.internal.protocol.NodeId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** This node's use of Akka's remoting: its own gateway, and the way to those of others. Any thread may use it. */
public final class Transport {
    /** The name under {@code /temp} at which a node with a collector takes frames. */
    public static final String GATEWAY = "drl";

    private final ActorSystem<?> system;
    private final NodeId self;
    private final @Nullable Artery artery;
    private volatile @Nullable ActorRef ownGateway;

    public Transport(ActorSystem<?> system, NodeId self) {
        this.system = system;
        this.self = self;
        artery = Artery.of(system);
    }

    /** Null under classic remoting. */
    public @Nullable Artery artery() {
        return artery;
    }

    /** The node that remoting has last met at an address. Null if it has met none, or does not tell. */
    public @Nullable NodeId nodeAt(Address address) {
        try {
            return artery == null || address.toString().equals(self.address()) ? null : artery.nodeAt(address);
        } catch (ArteryTransport.ShuttingDown$ e) {
            return null;
        }
    }

    public void listen(Receiver receiver) {
        ownGateway = Slot.openGateway(system, GATEWAY, receiver);
    }

    /** Makes the way to a node. There must be only one, which keeps the order of letters. */
    public Way wayTo(NodeId node) {
        return new Way(system, artery, node, gatewayPath(node));
    }

    /** Asks a node whether it runs a collector. The answer comes to this node's gateway. */
    public void probe(NodeId node) {
        system.classicSystem()
                .actorSelection(gatewayPath(node))
                .tell(new Identify(new CollectorProbe(self, node).text()), Objects.requireNonNull(ownGateway));
    }

    private static ActorPath gatewayPath(NodeId node) {
        return ActorPaths.fromString(node.address() + "/temp/" + GATEWAY);
    }
}
