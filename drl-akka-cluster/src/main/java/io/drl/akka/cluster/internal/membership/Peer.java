package io.drl.akka.cluster.internal.membership;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.transport.Transport;
import io.drl.akka.cluster.internal.transport.Way;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.internal.protocol.ActorName;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A node as this one knows it. It outlasts the node, so its names can say that it is gone. Any thread may use it. */
public final class Peer {
    private final NodeId id;
    private final Peer here;
    private final Transport transport;
    private final Consumer<Peer> onOutput;
    private final Queue<NodeMessage> outgoing = new ConcurrentLinkedQueue<>();
    private final AtomicInteger backlog = new AtomicInteger();
    private final ConcurrentMap<Peer, Relay> relaysToHere = new ConcurrentHashMap<>(2);

    /** For each of its actors that one of ours watches: whether the collector ended it. */
    private final ConcurrentMap<ActorName, CompletableFuture<Boolean>> ends = new ConcurrentHashMap<>(2);

    private volatile @Nullable Way way;
    private @Nullable Relay relayFromHere;

    private volatile boolean greeted;
    private volatile boolean heard;
    private volatile boolean named;
    private volatile boolean observing;
    private volatile boolean silent;
    private volatile boolean stalled;
    private volatile boolean abandoned;
    private volatile boolean fenced;
    private volatile boolean lost;
    private volatile boolean kept;

    /** {@code here} is the peer that stands for this node, or null if this is to be it. */
    Peer(NodeId id, @Nullable Peer here, Transport transport, Consumer<Peer> onOutput) {
        this.id = id;
        this.here = here == null ? this : here;
        this.transport = transport;
        this.onOutput = onOutput;
    }

    public NodeId id() {
        return id;
    }

    public boolean isSelf() {
        return this == here;
    }

    Relay relayFrom(Peer origin) {
        return relaysToHere.computeIfAbsent(origin, key -> new Relay(key, this));
    }

    public Relay relayFromHere() {
        Relay relay = relayFromHere;
        if (relay == null) {
            relay = relayFrom(here);
            relayFromHere = relay;
        }
        return relay;
    }

    /** Queues a message for the stream to this node. */
    public void send(NodeMessage message) {
        if (!fenced && !abandoned) {
            outgoing.add(message);
            if (backlog.getAndIncrement() == 0) {
                onOutput.accept(this);
            }
        }
    }

    public @Nullable NodeMessage nextOutgoing() {
        NodeMessage message = outgoing.poll();
        if (message != null) {
            backlog.decrementAndGet();
        }
        return message;
    }

    public int backlog() {
        return backlog.get();
    }

    public Way way() {
        Way known = way;
        return known != null ? known : newWay();
    }

    private synchronized Way newWay() {
        Way known = way;
        if (known == null) {
            known = transport.wayTo(id);
            way = known;
        }
        return known;
    }

    /** Hands a frame of the stream to Artery, which may lose it. */
    public void transmit(Frame frame) {
        way().transmit(frame);
    }

    void greeted() {
        named = true;
        greeted = true;
        way().openSlots();
    }

    /** Whether it has greeted this node, and so reads more than release 0.1.0 does. */
    public boolean hasGreeted() {
        return greeted;
    }

    /** Whether letters to it travel apart from the stream, which may then overtake them. */
    public boolean usesLanes() {
        Way known = way;
        return known != null && known.usesLanes();
    }

    /** Asks whether it runs a collector. */
    public void probe() {
        transport.probe(id);
    }

    public void follow(ActorName actor) {
        if (ends.putIfAbsent(actor, new CompletableFuture<>()) == null) {
            send(new NodeMessage.Follow(actor));
        }
        if (fenced || actor.isStopped()) {
            ends.remove(actor);
        }
    }

    public @Nullable CompletableFuture<Boolean> endOf(ActorName actor) {
        return ends.isEmpty() ? null : ends.get(actor);
    }

    public void ended(ActorName actor, boolean collected) {
        CompletableFuture<Boolean> end = ends.isEmpty() ? null : ends.remove(actor);
        if (end != null) {
            end.complete(collected);
        }
    }

    public void heard() {
        if (!heard) {
            heard = true;
        }
    }

    public boolean wasHeard() {
        return heard;
    }

    /** Notes that one of its actors has come up as a managed one. */
    public void named() {
        named = true;
    }

    /** Whether nothing yet suggests that it can read our frames. */
    public boolean mayLackCollector() {
        return !heard && !named;
    }

    public void setObserving() {
        observing = true;
    }

    public boolean isObserving() {
        return observing;
    }

    public void setSilent(boolean isSilent) {
        silent = isSilent;
    }

    /** Whether it is late with an ack. It may only be busy. */
    public boolean isSilent() {
        return silent;
    }

    public void setStalled(boolean isStalled) {
        stalled = isStalled;
    }

    public boolean isStalled() {
        return stalled;
    }

    /** Gives up on the stream for good. What has arrived is a prefix of it, which is safe but stops collection. */
    public void abandon() {
        abandoned = true;
        dropOutgoing();
    }

    public boolean isAbandoned() {
        return abandoned;
    }

    public void fence() {
        fenced = true;
        Way known = way;
        if (known != null) {
            known.close();
        }
        dropOutgoing();
        ends.keySet().forEach(actor -> ended(actor, false));
    }

    public boolean isFenced() {
        return fenced;
    }

    /** Ends its recovery. If it may have stored what it held, that is kept and only the relays from it are lost. */
    public void markLost(boolean mayHaveStored) {
        kept = mayHaveStored;
        lost = true;
    }

    /** Whether it has been removed, and its owners are never written off. */
    public boolean isKept() {
        return kept;
    }

    public boolean isLost() {
        return lost;
    }

    private void dropOutgoing() {
        outgoing.clear();
        backlog.set(0);
    }
}
