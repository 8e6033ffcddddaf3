package io.drl.akka.cluster.internal.protocol;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.List;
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
    private final Arrivals arrivals = new Arrivals();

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
        if (fenced || (number != Outbound.UNNUMBERED && !arrivals.accept(number))) {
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

    /** Gives up on the letters up to the watermark that have not come. It left after them, so they are not just slow. */
    synchronized NodeMessage.Settled settle(long upTo) {
        return new NodeMessage.Settled(upTo, arrivals.giveUp(upTo));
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
