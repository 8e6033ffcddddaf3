package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.tickets.Lease;
import io.drl.akka.cluster.internal.tickets.Tickets;
import io.drl.akka.internal.protocol.Escape;
import io.drl.akka.internal.protocol.sim.SimActor;

/** One copy of a plain reference in one node's heap, or the lease of a refob that a forwarder has. */
final class Reference implements Lease {
    final SimNode node;
    final SimActor target;
    final boolean isRefob;

    /** Null at the target's home, where the copy itself keeps the actor. */
    final Tickets.Claim claim;

    /** Whether the program can reach it. A loan may keep it in the heap after that. */
    boolean held;

    /** Whether an actor or another node has taken the refob over. */
    boolean taken;

    /** The node that first made it from a refob to another's actor, or null if it began at the home. */
    SimNode exposer;

    private boolean escaped;

    Reference(SimNode node, SimActor target, boolean isRefob, Tickets.Claim claim) {
        this.node = node;
        this.target = target;
        this.isRefob = isRefob;
        this.claim = claim;
    }

    /** Whether its actor still depends on leases, as far as this node knows. */
    boolean needsTicket() {
        return claim == null ? node.ledger.isLeasable(target) : !escaped;
    }

    @Override
    public NodeId home() {
        return node.cluster.home(target).id;
    }

    @Override
    public String path() {
        return target.toString();
    }

    @Override
    public void escape(Escape escape, String address) {
        if (claim == null) {
            node.ledger.keepForGood(target, escape);
        } else if (!escaped) {
            escaped = true;
            node.ledger.send(home(), new NodeMessage.Escaped(path(), escape, address));
        }
    }

    @Override
    public String toString() {
        String number = claim == null ? "" : (claim.isHold() ? " by hold " : " by ticket ") + claim.number();
        return (isRefob ? "forwarded " : "plain ") + target + number;
    }
}
