package io.drl.akka.cluster.internal.tickets;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import java.util.ArrayList;
import java.util.List;

/**
 * The leases between this node and one other, in both directions. What may be said only once the application's messages
 * have arrived is said in rounds, each behind a flush. The rounds belong to the protocol's thread.
 */
final class Account {
    final Loans loans = new Loans();
    final Debts debts = new Debts();

    private final TicketHost host;
    private final NodeId peer;

    /** What the next round is to say besides. */
    private final List<NodeMessage> asked = new ArrayList<>(0);

    /** What the round under way will say. A flush that is not answered leaves it to the next. */
    private final List<NodeMessage> unsaid = new ArrayList<>(0);

    private long announced;
    private long round;
    private long roundBegan;
    private boolean hasBegun;

    /** Whether the other node has been written off. */
    boolean lost;

    Account(TicketHost host, NodeId peer) {
        this.host = host;
        this.peer = peer;
    }

    /** Begins a round if one is due, and gives how long until it should be called again, or {@link Long#MAX_VALUE}. */
    long step(long now, long interval, long patience) {
        if (isSettled()) {
            return Long.MAX_VALUE;
        }
        long wait = roundBegan + (unsaid.isEmpty() ? interval : patience) - now;
        if (hasBegun && wait > 0) {
            return wait;
        }
        if (owesIssued()) {
            announced = loans.lastTicket();
            unsaid.add(new NodeMessage.Issued(announced));
        }
        if (debts.hasDue()) {
            unsaid.add(debts.takeDue());
        }
        unsaid.addAll(asked);
        asked.clear();
        long own = ++round;
        roundBegan = now;
        hasBegun = true;
        host.flush(peer, () -> flushed(own));
        return interval;
    }

    void sendAfterFlush(NodeMessage message) {
        asked.add(message);
    }

    private void flushed(long number) {
        if (number == round) {
            unsaid.forEach(message -> host.send(peer, message));
            unsaid.clear();
        }
    }

    private boolean owesIssued() {
        return loans.lastTicket() > announced && host.counts(peer);
    }

    boolean isSettled() {
        return unsaid.isEmpty() && asked.isEmpty() && !debts.hasDue() && !owesIssued();
    }

    /** Ends the rounds, for a node that has been removed. */
    void close() {
        asked.clear();
        unsaid.clear();
        announced = Long.MAX_VALUE;
    }
}
