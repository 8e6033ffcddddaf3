package io.drl.akka.cluster.internal.transport;

import akka.actor.ActorRef;
import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.typed.ActorSystem;
import akka.remote.RemoteActorRef;
import akka.remote.RemoteActorRefProvider;
import akka.remote.UniqueAddress;
import akka.remote.artery.ArterySettings;
import akka.remote.artery.ArteryTransport;
import akka.remote.artery.Association;
import akka.remote.artery.FlushAck;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** What we need of Artery's internals: who is at the other end, its queues, and a flush. Any thread may use it. */
public final class Artery {
    static final int LARGE_QUEUE = 1;
    static final int ORDINARY_QUEUE = 2;

    private final ActorSystem<?> system;
    private final ArteryTransport transport;

    private final Map<Long, NodeId> nodes = new ConcurrentHashMap<>();
    private final AtomicInteger flushCount = new AtomicInteger();

    /** A flush whose answer may still come. */
    public interface Flush {
        /** Stops listening for the answer. Each flush needs this in the end. */
        void cancel();
    }

    private Artery(ActorSystem<?> system, ArteryTransport transport) {
        this.system = system;
        this.transport = transport;
    }

    /** Null under classic remoting. */
    static @Nullable Artery of(ActorSystem<?> system) {
        return Refs.provider(system) instanceof RemoteActorRefProvider remote
                        && remote.transport() instanceof ArteryTransport artery
                ? new Artery(system, artery)
                : null;
    }

    /** The node at an address, by Artery's handshake with it. Null before that. */
    public @Nullable NodeId nodeAt(Address address) {
        Option<UniqueAddress> peer =
                transport.association(address).associationState().uniqueRemoteAddress();
        return peer.isEmpty() ? null : node(peer.get().uid(), peer.get().address());
    }

    /** The node with this uid, by the same handshake. Null before that. */
    public @Nullable NodeId nodeWith(long uid) {
        NodeId known = nodes.get(uid);
        Association association = known != null ? null : transport.association(uid);
        return association == null ? known : node(uid, association.remoteAddress());
    }

    private NodeId node(long uid, Address address) {
        NodeId known = nodes.get(uid);
        return known != null ? known : nodes.computeIfAbsent(uid, any -> new NodeId(address.toString(), uid));
    }

    /** The queue that a plain message to this reference takes. */
    int queueOf(ActorRef destination) {
        if (destination instanceof RemoteActorRef remote && remote.cachedSendQueueIndex() >= LARGE_QUEUE) {
            return remote.cachedSendQueueIndex();
        }
        ArterySettings settings = transport.settings();
        return settings.LargeMessageDestinations()
                        .find(destination.path().elements())
                        .isDefined()
                ? LARGE_QUEUE
                : ORDINARY_QUEUE
                        + Math.abs(Refs.uid(destination.path())
                                % settings.Advanced().OutboundLanes());
    }

    /** Has all that is sent through this one reference put into a queue, whatever its path. */
    static ActorRef inQueue(ActorRef ref, int queue) {
        if (ref instanceof RemoteActorRef remote) {
            remote.cachedSendQueueIndex_$eq(queue);
        }
        return ref;
    }

    /**
     * Sends a marker down every lane to a node, and runs the action on one of Artery's threads once each has come out
     * at the other end.
     */
    public Flush flush(NodeId node, Runnable action) {
        Association association = transport.association(AddressFromURIString.parse(node.address()));
        Acks acks = new Acks(action);
        ActorRef replyTo =
                Listener.register(system, Transport.GATEWAY + "-flush-" + flushCount.incrementAndGet(), acks::add);
        boolean large = association.isStreamActive(LARGE_QUEUE);
        int queues = association.sendFlush(replyTo, true);
        if (large == association.isStreamActive(LARGE_QUEUE)) {
            acks.expect(large && queues > 0 ? 1 : 0, queues);
        }
        return () -> Refs.provider(system).unregisterTempActor(replyTo.path());
    }

    /** Frees what is kept for a node that has been removed. */
    public void forget(NodeId node) {
        nodes.remove(node.uid());
    }

    /** The receiver answers an ordinary queue's marker from each of its lanes, and the large queue's only once. */
    private static final class Acks {
        private final Runnable action;
        private int lanes;
        private int count;
        private int large;
        private int ordinary = -1;

        Acks(Runnable action) {
            this.action = action;
        }

        void add(Object message) {
            if (message instanceof FlushAck ack && completes(ack)) {
                action.run();
            }
        }

        void expect(int largeQueues, int queues) {
            if (completes(largeQueues, queues)) {
                action.run();
            }
        }

        private synchronized boolean completes(FlushAck ack) {
            lanes = ack.expectedAcks();
            count++;
            return isComplete();
        }

        private synchronized boolean completes(int largeQueues, int queues) {
            large = largeQueues;
            ordinary = queues - largeQueues;
            return isComplete();
        }

        private boolean isComplete() {
            return ordinary >= 0 && (ordinary == 0 || lanes > 0) && count == large + ordinary * lanes;
        }
    }
}
