package io.drl.akka.cluster.internal.protocol;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.internal.protocol.ActorName;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * The letters for one node. It numbers them, and keeps each one's parcel until that node has said whether it came.
 * Any thread may send.
 */
public final class Outbound {
    /** The number of a letter whose loss needs no settling. */
    public static final long UNNUMBERED = 0;

    private final Host host;
    private final NodeId peer;
    private final Limits limits;

    @GuardedBy("this")
    private final Deque<Parcel> unsettled = new ArrayDeque<>();

    @GuardedBy("this")
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    /** The recipients of the waiting letters. */
    @GuardedBy("this")
    private final Set<ActorName> heldUp = Collections.newSetFromMap(new IdentityHashMap<>(2));

    @GuardedBy("this")
    private final Losses losses = new Losses();

    @GuardedBy("this")
    private long lastNumber;

    @GuardedBy("this")
    private boolean watermarkOut;

    @GuardedBy("this")
    private boolean established;

    @GuardedBy("this")
    private boolean abandoned;

    @GuardedBy("this")
    private boolean closed;

    private record Waiting(Parcel parcel, LongConsumer transmit) {}

    Outbound(Host host, NodeId peer, Limits limits) {
        this.host = host;
        this.peer = peer;
        this.limits = limits;
    }

    /**
     * Gives a letter its number and transmits it, so that letters leave in the order of their numbers.
     *
     * @return false if the letter is dropped, because the peer is removed or has too many unanswered
     */
    public synchronized boolean send(Parcel parcel, LongConsumer transmit) {
        if (closed) {
            return false;
        }
        // Only the letters to one recipient have an order to keep.
        boolean mustWait = !established && (heldUp.contains(parcel.recipient()) || carriesOthersRefobs(parcel));
        boolean full = mustWait
                ? waiting.size() >= limits.unsettledLetters()
                : parcel.matters() && unsettled.size() >= limits.unsettledLetters() && host.isStalled(peer);
        if (full) {
            // Beyond this limit the counts stay unsettled, which keeps their actors.
            if (isTracked(parcel) && losses.size() < limits.unsettledLetters()) {
                losses.add(parcel);
            }
            return false;
        }
        if (mustWait) {
            waiting.add(new Waiting(parcel, transmit));
            heldUp.add(parcel.recipient());
        } else {
            transmit(parcel, transmit);
        }
        return true;
    }

    @GuardedBy("this")
    private void transmit(Parcel parcel, LongConsumer transmit) {
        if (isTracked(parcel)) {
            unsettled.add(parcel);
            transmit.accept(++lastNumber);
        } else {
            transmit.accept(UNNUMBERED);
        }
    }

    @GuardedBy("this")
    private boolean isTracked(Parcel parcel) {
        return !abandoned && parcel.matters();
    }

    // If we died, a third node could only wait for the peer's word on these if it knows that the peer exists.
    private boolean carriesOthersRefobs(Parcel parcel) {
        for (ActorName target : parcel.carried()) {
            if (target.isRemote() && !target.isRoot() && !host.home(target).equals(peer)) {
                return true;
            }
        }
        return false;
    }

    /** Notes that the rest of the cluster knows of the peer. */
    synchronized void establish() {
        established = true;
        heldUp.clear();
        for (Waiting letter; (letter = waiting.poll()) != null; ) {
            transmit(letter.parcel(), letter.transmit());
        }
    }

    /** Asks the peer about the letters so far, unless it has yet to answer the last time. */
    synchronized void tick() {
        if (!watermarkOut && !isSettled()) {
            watermarkOut = true;
            host.send(peer, new NodeMessage.Watermark(lastNumber));
        }
    }

    synchronized void settled(NodeMessage.Settled settled) {
        if (abandoned) {
            return;
        }
        watermarkOut = false;
        Iterator<NodeMessage.Range> ranges = settled.missing().iterator();
        NodeMessage.Range range = null;
        for (long number = lastNumber - unsettled.size() + 1; number <= settled.upTo(); number++) {
            Parcel parcel = unsettled.remove();
            while ((range == null || range.last() < number) && ranges.hasNext()) {
                range = ranges.next();
            }
            if (range != null && range.first() <= number && number <= range.last()) {
                losses.add(parcel);
            }
        }
        losses.take().forEach(lost -> host.send(peer, lost));
    }

    /** Stops keeping track, for a peer that gets no more of our controls. A lost letter then keeps its actors. */
    public synchronized void abandon() {
        abandoned = true;
        unsettled.clear();
        losses.take();
    }

    /** Forgets everything: the refobs in these letters are the relay's, which is written off with the peer. */
    synchronized void close() {
        closed = true;
        unsettled.clear();
        waiting.clear();
        heldUp.clear();
        losses.take();
    }

    synchronized boolean isSettled() {
        return unsettled.isEmpty() && losses.size() == 0;
    }

    /** How many letters the peer has yet to account for. */
    public synchronized int unsettled() {
        return unsettled.size() + waiting.size();
    }
}
