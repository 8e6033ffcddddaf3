package io.drl.akka.cluster.internal.transport;

import akka.actor.ActorRef;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import akka.remote.RemoteActorRef;
import akka.remote.RemoteActorRefProvider;
import akka.remote.artery.ArterySettings;
import akka.remote.artery.ArteryTransport;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.internal.bridge.Refs;
import java.util.stream.IntStream;

/**
 * Sends a letter the way that a plain message to its recipient takes, so that the two keep their order and share the
 * large-message stream. Artery picks a lane by the recipient's uid, so each node has gateways with enough different uids
 * to cover its lanes. One instance serves one peer, and any thread may use it.
 */
public final class Lanes {
    private static final int UNKNOWN_QUEUE = -1;
    private static final int LARGE_QUEUE = 1;
    static final int ORDINARY_QUEUE = 2;

    private final ActorSystem<?> system;
    private final ArterySettings settings;
    private final NodeId peer;
    private final int origin;
    private final int inboundLanes;

    /** By our queue, and then by the peer's lane. */
    private final ActorRef[][] gateways;

    /** The lanes to a peer that has so many inbound ones. This node must run Artery. */
    Lanes(ActorSystem<?> system, NodeId self, NodeId peer, int inboundLanes) {
        this.system = system;
        this.peer = peer;
        this.inboundLanes = inboundLanes;
        settings = ((ArteryTransport)
                        ((RemoteActorRefProvider) ((ExtendedActorSystem) system.classicSystem()).provider())
                                .transport())
                .settings();
        origin = Long.hashCode(self.uid());
        gateways = new ActorRef[ORDINARY_QUEUE + settings.Advanced().OutboundLanes()][inboundLanes];
        for (int queue = LARGE_QUEUE; queue < gateways.length; queue++) {
            for (int lane = 0; lane < inboundLanes; lane++) {
                gateways[queue][lane] = gateway(queue, lane);
            }
        }
    }

    static int inbound(ActorSystem<?> system) {
        return system.settings().config().getInt("akka.remote.artery.advanced.inbound-lanes");
    }

    /** The uids of a node's gateways run from 1 to this, which covers every lane even where the hash changes its sign. */
    static int gatewaysFor(int lanes) {
        return 2 * lanes;
    }

    static String gatewayName(int uid) {
        return Transport.GATEWAY + "-" + uid;
    }

    private ActorRef gateway(int queue, int lane) {
        int uid = IntStream.rangeClosed(1, gatewaysFor(inboundLanes))
                .filter(each -> laneOf(each) == lane)
                .findFirst()
                .orElse(1);
        return inQueue(Refs.resolve(system, peer.address() + "/temp/" + gatewayName(uid)), queue);
    }

    /** Has Artery put all that is sent through this one reference into a queue, whatever its path. */
    static ActorRef inQueue(ActorRef ref, int queue) {
        if (ref instanceof RemoteActorRef remote) {
            remote.cachedSendQueueIndex_$eq(queue);
        }
        return ref;
    }

    /** The gateway that is reached in the same way as this actor, adapter or ask. */
    public ActorRef gatewayLike(ActorRef destination) {
        return gateways[queueOf(destination)][laneOf(Refs.uid(destination.path()))];
    }

    private int laneOf(int uid) {
        return Math.abs((23 * (23 + uid) + origin) % inboundLanes);
    }

    private int queueOf(ActorRef destination) {
        int known = destination instanceof RemoteActorRef remote ? remote.cachedSendQueueIndex() : UNKNOWN_QUEUE;
        if (known >= LARGE_QUEUE) {
            return known;
        }
        boolean large = settings.LargeMessageDestinations()
                .find(destination.path().elements())
                .isDefined();
        return large
                ? LARGE_QUEUE
                : ORDINARY_QUEUE
                        + Math.abs(Refs.uid(destination.path())
                                % settings.Advanced().OutboundLanes());
    }
}
