package io.drl.akka.cluster.internal.protocol;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The letters from one node. Any thread may bring one.
 *
 * <p>The refobs in a letter belong to a relay, an owner that stands for this link. It activates them on arrival,
 * creates the recipient's from them, and soon announces those and releases its own. So it is this node, never the
 * sender, that tells a target about an owner here, and all that a sender's crash can leave untold concerns the relay.
 */
public final class Inbound {
    private final Host host;
    private final NodeId peer;

    @GuardedBy("this")
    private final NavigableMap<Long, Long> gaps = new TreeMap<>();

    @GuardedBy("this")
    private long highest;

    @GuardedBy("this")
    private @Nullable Knowledge relay;

    @GuardedBy("this")
    private boolean fenced;

    Inbound(Host host, NodeId peer) {
        this.host = host;
        this.peer = peer;
    }

    /**
     * Takes a letter, unless it was reported missing or its sender is fenced.
     *
     * @param recipient the local actor that gets refobs to the carried targets, or null if there is none
     * @param deliver puts the letter in its mailbox; it has returned by the time that a fence takes effect
     * @return whether the letter was taken
     */
    public synchronized boolean arrive(
            long number, @Nullable ActorName recipient, List<? extends ActorName> carried, Runnable deliver) {
        if (fenced || !accept(number)) {
            return false;
        }
        for (ActorName target : carried) {
            Knowledge knowledge = relay();
            knowledge.activate(target);
            if (recipient != null) {
                knowledge.create(recipient, target);
            }
        }
        deliver.run();
        return true;
    }

    @GuardedBy("this")
    private boolean accept(long number) {
        if (number == Outbound.UNNUMBERED) {
            return true;
        }
        if (number > highest) {
            skipTo(number - 1);
            highest = number;
            return true;
        }
        Map.Entry<Long, Long> gap = gaps.floorEntry(number);
        if (gap == null || gap.getValue() < number) {
            return false;
        }
        long first = gap.getKey();
        long last = gap.getValue();
        gaps.remove(first);
        addGap(first, number - 1);
        addGap(number + 1, last);
        return true;
    }

    @GuardedBy("this")
    private void skipTo(long number) {
        addGap(highest + 1, number);
        highest = Math.max(highest, number);
    }

    @GuardedBy("this")
    private void addGap(long first, long last) {
        if (first <= last) {
            gaps.put(first, last);
        }
    }

    /** Gives up on the letters up to the watermark that have not come. It left after them, so they are not just slow. */
    synchronized NodeMessage.Settled settle(long upTo) {
        skipTo(upTo);
        List<NodeMessage.Range> missing = new ArrayList<>();
        while (!gaps.isEmpty() && gaps.firstKey() <= upTo) {
            Map.Entry<Long, Long> gap = gaps.pollFirstEntry();
            missing.add(new NodeMessage.Range(gap.getKey(), Math.min(gap.getValue(), upTo)));
            addGap(upTo + 1, gap.getValue());
        }
        return new NodeMessage.Settled(upTo, missing);
    }

    /** Settles lost letters as if they had come and done nothing. */
    synchronized void lost(NodeMessage.Lost lost) {
        for (Control.Created carried : lost.carried()) {
            for (long i = 0; i < carried.copies(); i++) {
                relay().activate(carried.owner());
            }
        }
        if (lost.counter() != null && !lost.recipient().isRoot()) {
            host.countLost(lost.recipient(), lost.counter(), lost.letters());
        }
    }

    /** Has the relay send its Infos and release all that it holds. */
    public void flush() {
        Knowledge held;
        synchronized (this) {
            held = relay;
            relay = null;
        }
        if (held != null) {
            held.stop(host);
        }
    }

    void fence() {
        synchronized (this) {
            fenced = true;
            gaps.clear();
        }
        flush();
    }

    synchronized boolean isSettled() {
        return relay == null;
    }

    @GuardedBy("this")
    private Knowledge relay() {
        if (relay == null) {
            relay = new Knowledge(host.relay(peer, host.self()));
        }
        return relay;
    }
}
