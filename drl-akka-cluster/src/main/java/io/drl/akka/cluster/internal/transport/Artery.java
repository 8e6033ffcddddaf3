package io.drl.akka.cluster.internal.transport;

import akka.actor.ActorRef;
import akka.actor.ActorRefProvider;
import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import akka.remote.RemoteActorRefProvider;
import akka.remote.UniqueAddress;
import akka.remote.artery.ArteryTransport;
import akka.remote.artery.Association;
import akka.remote.artery.FlushAck;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.internal.bridge.Listener;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** What leases need of Artery's internals: who is at the other end, and a flush. Any thread may use it. */
public final class Artery {
    private static final int LARGE_QUEUE = 1;

    private final ActorSystem<?> system;
    private final ArteryTransport transport;

    /** Where the acks of the last flush to each node come. */
    private final Map<NodeId, ActorRef> flushes = new ConcurrentHashMap<>();

    private final AtomicInteger flushCount = new AtomicInteger();

    private Artery(ActorSystem<?> system, ArteryTransport transport) {
        this.system = system;
        this.transport = transport;
    }

    /** Null under classic remoting. */
    public static @Nullable Artery of(ActorSystem<?> system) {
        return provider(system) instanceof RemoteActorRefProvider remote
                        && remote.transport() instanceof ArteryTransport artery
                ? new Artery(system, artery)
                : null;
    }

    private static ActorRefProvider provider(ActorSystem<?> system) {
        return ((ExtendedActorSystem) system.classicSystem()).provider();
    }

    /** The node at an address, by Artery's handshake with it. Null before that. */
    public @Nullable UniqueAddress nodeAt(Address address) {
        Option<UniqueAddress> peer =
                transport.association(address).associationState().uniqueRemoteAddress();
        return peer.isEmpty() ? null : peer.get();
    }

    /** The address of the node with this uid, by the same handshake. Null before that. */
    public @Nullable Address addressOf(long uid) {
        Association association = transport.association(uid);
        return association == null ? null : association.remoteAddress();
    }

    /**
     * Sends a marker down every lane to a node, and runs the action on one of Artery's threads once each has come out at
     * the other end. An earlier flush to that node is given up.
     */
    public void flush(NodeId node, Runnable action) {
        Association association = transport.association(AddressFromURIString.parse(node.address()));
        Acks acks = new Acks(action);
        ActorRef replyTo =
                Listener.register(system, Transport.GATEWAY + "-flush-" + flushCount.incrementAndGet(), acks::add);
        unregister(flushes.put(node, replyTo));
        boolean large = association.isStreamActive(LARGE_QUEUE);
        int queues = association.sendFlush(replyTo, true);
        if (large == association.isStreamActive(LARGE_QUEUE)) {
            acks.expect(large && queues > 0 ? 1 : 0, queues);
        }
    }

    /** Frees what is kept for a node that has been removed. */
    public void forget(NodeId node) {
        unregister(flushes.remove(node));
    }

    private void unregister(@Nullable ActorRef replyTo) {
        if (replyTo != null) {
            provider(system).unregisterTempActor(replyTo.path());
        }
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

        synchronized void add(Object message) {
            if (message instanceof FlushAck ack) {
                lanes = ack.expectedAcks();
                count++;
                runIfComplete();
            }
        }

        synchronized void expect(int largeQueues, int queues) {
            large = largeQueues;
            ordinary = queues - largeQueues;
            runIfComplete();
        }

        private void runIfComplete() {
            if (ordinary >= 0 && (ordinary == 0 || lanes > 0) && count == large + ordinary * lanes) {
                action.run();
            }
        }
    }
}
