package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.tickets.Lease;
import io.drl.akka.cluster.internal.tickets.TicketHost;
import io.drl.akka.cluster.internal.tickets.Tickets;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Escape;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** The host of one node's real {@link Tickets}, and what that node has heard of the others. */
final class SimLedger implements TicketHost {
    private static final long INTERVAL = 3;
    private static final long PATIENCE = 20;

    private final SimNode node;
    private final Cluster cluster;
    private final Log log;
    final Tickets tickets = new Tickets(this, INTERVAL, PATIENCE);

    private final Set<SimNode> members = new LinkedHashSet<>();
    private final Set<SimNode> established = new HashSet<>();
    private final Set<SimNode> counting = new HashSet<>();
    private final Set<SimNode> refusing = new HashSet<>();
    private final Set<SimActor> keptForGood = new HashSet<>();
    private boolean escapesHappen;

    /** False for a node that runs 0.1.0, which knows refobs and no tickets. */
    boolean countsLeases = true;

    SimLedger(SimNode node) {
        this.node = node;
        this.cluster = node.cluster;
        this.log = cluster.log;
    }

    void sees(SimNode other, Membership.Status status) {
        if (status == Membership.Status.REMOVED) {
            members.remove(other);
            established.remove(other);
        } else {
            members.add(other);
            if (status == Membership.Status.ESTABLISHED) {
                established.add(other);
            }
        }
    }

    /** Learns whether a member counts leases, and whether it knows of escapes. */
    void greet(SimNode other) {
        if (countsLeases && other != node && !other.crashed && members.contains(other)) {
            boolean news = (other.ledger.countsLeases ? counting : refusing).add(other);
            escapesHappen |= other.ledger.escapesHappen;
            if (news) {
                node.wake();
            }
        }
    }

    void counted(SimNode other) {
        counting.add(other);
    }

    /** Why a lease cannot follow a message to that node, or null if it can. */
    Escape obstacle(SimNode to, Reference lease) {
        if (!(lease.claim == null ? members : established).contains(to)) {
            return Escape.STRANGER;
        }
        return refusing.contains(to) ? Escape.NODE_WITHOUT_LEASES : null;
    }

    boolean isLeasable(SimActor local) {
        return !local.collected && !local.isStopped() && !keptForGood.contains(local);
    }

    void keepForGood(SimActor local, Escape escape) {
        if (isLeasable(local)) {
            log.add(local, "stays for good:", escape);
            log.cover(LeaseEvent.KEPT_AFTER_A_CRASH, escape == Escape.CRASH);
            log.cover(LeaseEvent.KEPT_FOR_A_STRANGER, escape == Escape.STRANGER);
            log.cover(LeaseEvent.KEPT_FOR_A_NODE_WITHOUT_LEASES, escape == Escape.NODE_WITHOUT_LEASES);
            log.cover(LeaseEvent.KEPT_AS_UNCLAIMED, escape == Escape.UNCLAIMED);
            log.cover(LeaseEvent.KEPT_AS_STORED, escape == Escape.JOURNAL);
            log.cover(LeaseEvent.KEPT_AS_DROPPED_BY_A_FORWARDER, escape == Escape.UNMANAGED);
            keptForGood.add(local);
            local.receptionist = true;
            node.notify(local, knowledge -> knowledge.create(ActorName.OUTSIDE, local));
        }
    }

    void receive(SimNode from, NodeMessage.OfLeases message) {
        if (!countsLeases) {
            throw new Violation(Violation.Kind.ERROR, node + " cannot read " + message);
        }
        log.cover(LeaseEvent.ORPHANED, message instanceof NodeMessage.Orphaned);
        log.cover(LeaseEvent.HELD, message instanceof NodeMessage.Held);
        counted(from);
        tickets.receive(from.id, message);
    }

    void fenced(SimNode peer) {
        tickets.fenced(peer.id);
        if (cluster.sabotage == Sabotage.LEASES_END_AT_REMOVAL) {
            tickets.lost(peer.id);
        }
    }

    void lost(SimNode peer) {
        log.cover(LeaseEvent.LEASE_WRITTEN_OFF, tickets.lentTo(peer.id) > 0 && !mayHaveEscaped(peer.id));
        tickets.lost(peer.id);
    }

    long step(long now) {
        if (!refusing.isEmpty()) {
            for (SimNode member : members) {
                if (refusing.contains(member) && tickets.lentTo(member.id) > 0) {
                    log.cover(LeaseEvent.TICKET_REFUSED, true);
                    tickets.refusedBy(member.id);
                }
            }
        }
        return tickets.step(now);
    }

    @Override
    public NodeId self() {
        return node.id;
    }

    @Override
    public void send(NodeId to, NodeMessage message) {
        counted(cluster.node(to));
        cluster.judge.relate(node, cluster.node(to));
        if (cluster.sabotage == Sabotage.RETURNED_BEFORE_HELD && message instanceof NodeMessage.Hold hold) {
            node.later(() -> tickets.receive(to, new NodeMessage.Held(hold.number())));
        }
        if (cluster.sabotage != Sabotage.NO_ORPHANS || !(message instanceof NodeMessage.Orphaned)) {
            node.send(to, message);
        }
    }

    @Override
    public Lease lease(String path) {
        SimActor actor = node.actors.stream()
                .filter(local -> local.toString().equals(path))
                .findFirst()
                .orElseThrow();
        return isLeasable(actor) ? node.heap.add(actor, false, null) : null;
    }

    @Override
    public void flush(NodeId peer, Runnable action) {
        if (cluster.sabotage == Sabotage.NO_FLUSH) {
            node.later(action);
        } else {
            cluster.plainMail.flush(node, cluster.node(peer), action);
        }
    }

    @Override
    public boolean counts(NodeId peer) {
        return counting.contains(cluster.node(peer));
    }

    @Override
    public boolean mayHaveEscaped(NodeId removed) {
        return cluster.storesReferences
                || escapesHappen
                || members.stream().anyMatch(member -> member != node && !counting.contains(member));
    }

    @Override
    public void escapesHappen() {
        escapesHappen = true;
    }

    @Override
    public void repaid(int leases) {
        log.cover(LeaseEvent.REPAID, leases > 0);
    }
}
