package io.drl.akka.cluster.internal.transport;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.ShortLetter;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.bridge.Refs;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Sends frames to one node. A letter goes as a plain message to its destination would, by that destination's
 * {@link Slot}, once the node has said that it has slots. Until then it goes to the gateway. Any thread may use it.
 */
public final class Way {
    /** Destinations are told apart only so far. A power of two. */
    private static final int BUCKETS = 256;

    private final ActorSystem<?> system;
    private final @Nullable Artery artery;
    private final NodeId peer;
    private final ActorPath gatewayPath;
    private final ActorRef gateway;
    private final ActorRef largeGateway;

    @GuardedBy("this")
    private final @Nullable Route[] routes = new Route[BUCKETS];

    /** The destinations with letters that may still be on their way to the gateway, which a slot's could overtake. */
    @GuardedBy("this")
    private final BitSet inFlight = new BitSet();

    /** Those among them that the last flush does not cover. */
    @GuardedBy("this")
    private final BitSet sinceFlush = new BitSet();

    @GuardedBy("this")
    private Artery.@Nullable Flush flush;

    @GuardedBy("this")
    private long nextFlush = System.nanoTime();

    @GuardedBy("this")
    private long flushes;

    @GuardedBy("this")
    private boolean hasSlots;

    private volatile boolean usesLanes;

    /** The path is the one that the slot stands for, if it stands for any. */
    private record Route(
            ActorRef destination, ActorRef slot, @Nullable String path) {}

    Way(ActorSystem<?> system, @Nullable Artery artery, NodeId peer, ActorPath gatewayPath) {
        this.system = system;
        this.artery = artery;
        this.peer = peer;
        this.gatewayPath = gatewayPath;
        // Or large-message-destinations = ["/temp/*"], which is meant for asks, would put all in the short large queue.
        gateway = resolve(gatewayPath, Artery.ORDINARY_QUEUE);
        largeGateway = resolve(gatewayPath, Artery.LARGE_QUEUE);
    }

    private ActorRef resolve(ActorPath path, int queue) {
        return Artery.inQueue(Refs.provider(system).resolveActorRef(path), queue);
    }

    /** Hands a frame of the stream to Artery, which may lose it. */
    public void transmit(Frame frame) {
        gateway.tell(frame, ActorRef.noSender());
    }

    /** The same for a letter to this actor, adapter or ask, from the local actor that counted it, if one did. */
    public synchronized void transmit(Frame.Letter letter, ActorRef destination, @Nullable ActorRef counter) {
        if (artery == null) {
            transmit(letter);
            return;
        }
        // By name, since one reference to a root may have its uid and another not.
        int bucket = destination.path().name().hashCode() & (BUCKETS - 1);
        if (hasSlots && !inFlight.get(bucket)) {
            Route route = route(destination, artery);
            usesLanes = true;
            route.slot().tell(ShortLetter.of(letter, route.path()), counter);
            return;
        }
        boolean large = artery.queueOf(destination) == Artery.LARGE_QUEUE;
        usesLanes |= large;
        inFlight.set(bucket);
        sinceFlush.set(bucket);
        (large ? largeGateway : gateway).tell(letter, ActorRef.noSender());
        changeOver();
    }

    @GuardedBy("this")
    private Route route(ActorRef destination, Artery transport) {
        ActorPath path = destination.path();
        int uid = Refs.uid(path);
        int index = (uid != 0 ? uid : path.name().hashCode()) & (BUCKETS - 1);
        Route known = routes[index];
        if (known != null && known.destination().equals(destination)) {
            return known;
        }
        int queue = transport.queueOf(destination);
        if (uid == 0 && path.elements().head().equals("temp")) {
            // An ask has the gateway's lane, and is used once: a slot for it would only fill Artery's caches.
            return new Route(destination, queue == Artery.ORDINARY_QUEUE ? gateway : resolve(gatewayPath, queue), null);
        }
        Route route = new Route(
                destination,
                resolve(gatewayPath.descendant(path.getElements()).withUid(uid), queue),
                WireName.relative(path));
        routes[index] = route;
        return route;
    }

    /** Notes that the node has slots. */
    public synchronized void openSlots() {
        hasSlots = true;
        changeOver();
    }

    /** A destination moves to its slot once a flush has followed its last letter to the gateway. Nothing waits for that. */
    @GuardedBy("this")
    private void changeOver() {
        long now = System.nanoTime();
        if (artery != null && hasSlots && !inFlight.isEmpty() && now - nextFlush >= 0) {
            close();
            long own = ++flushes;
            nextFlush = now + Tuning.FLUSH_NANOS;
            sinceFlush.clear();
            flush = artery.flush(peer, () -> flushed(own));
        }
    }

    private synchronized void flushed(long number) {
        if (number == flushes) {
            inFlight.and(sinceFlush);
            nextFlush = System.nanoTime() + Tuning.RELAY_NANOS;
            close();
        }
    }

    /** Whether letters travel apart from the stream, which may then overtake them. */
    public boolean usesLanes() {
        return usesLanes;
    }

    /** Stops waiting for a flush. */
    public synchronized void close() {
        if (flush != null) {
            flush.cancel();
            flush = null;
        }
    }
}
