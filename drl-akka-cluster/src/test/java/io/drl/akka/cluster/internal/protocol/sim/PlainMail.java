package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.tickets.Tickets;
import io.drl.akka.internal.protocol.Escape;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.SimActor;
import java.util.ArrayList;
import java.util.List;

/** Messages that no refob counts, the flushes behind them, and the truth about where plain references are. */
final class PlainMail {
    /** What the receiver makes of a message's references. */
    enum Reading {
        RESOLVED,
        /** Its serializer leaves them as text. */
        UNRESOLVED,
        /** The tickets go unnoticed. */
        MISSED
    }

    /** A message whose references have consecutive tickets. */
    record Plain(
            long number,
            SimNode from,
            SimNode to,
            SimActor recipient,
            List<Reference> carried,
            long firstTicket,
            Reading reading)
            implements Packet.Content {
        @Override
        public String toString() {
            return "#" + number + " for " + recipient + " with " + carried + " from ticket " + firstTicket;
        }
    }

    /** A reference that no lease follows. It must keep its actor, unless one of those who are to say so is removed. */
    private record Untracked(SimActor target, List<SimNode> witnesses) {}

    private final Cluster cluster;
    private final Log log;

    /** Those on the wire that no flush has overtaken. */
    private final List<Plain> awaited = new ArrayList<>();

    private final List<Untracked> untracked = new ArrayList<>();
    private long lastNumber;

    PlainMail(Cluster cluster) {
        this.cluster = cluster;
        this.log = cluster.log;
    }

    /** The actors that a member can reach by a plain reference, or will. */
    List<SimActor> reachable() {
        List<SimActor> reachable = new ArrayList<>();
        for (SimNode node : cluster.nodes) {
            for (Reference reference : node.heap.references) {
                if (reference.held && !node.removed) {
                    reachable.add(reference.target);
                }
            }
        }
        for (Plain message : awaited) {
            if (!message.from().removed && !message.to().removed) {
                reachable.add(message.recipient());
                message.carried().forEach(reference -> reachable.add(reference.target));
            }
        }
        for (Untracked each : untracked) {
            if (each.witnesses().stream().noneMatch(node -> node.removed)) {
                reachable.add(each.target());
            }
        }
        return reachable;
    }

    /** With {@code stores-references}, the reference outlives its witnesses. */
    void untracked(Reference reference, SimNode... witnesses) {
        List<SimNode> all = List.of(witnesses);
        boolean covered = cluster.storesReferences && all.stream().noneMatch(node -> node.removed);
        if (covered) {
            untracked.add(new Untracked(reference.target, List.of()));
        } else {
            note(reference, all);
        }
    }

    // Without that setting a home keeps only what it has a lease for, and the hold for an exposed refob may be lost
    // with its node.
    private void note(Reference reference, List<SimNode> witnesses) {
        List<SimNode> all = new ArrayList<>(witnesses);
        if (reference.exposer != null) {
            all.add(reference.exposer);
        }
        untracked.add(new Untracked(reference.target, all));
    }

    /** Sends to a root, or to an actor that the node holds a plain reference to, on another node. */
    Packet send(SimNode from, SimActor recipient, List<Reference> references, Reading reading) {
        SimNode to = cluster.home(recipient);
        List<Reference> lent = new ArrayList<>();
        for (Reference reference : references) {
            reference.taken = true;
            Escape obstacle = from.ledger.obstacle(to, reference);
            if (reference.needsTicket() && obstacle == null) {
                lent.add(reference);
            } else if (reference.needsTicket()) {
                escape(reference, obstacle, to);
            }
        }
        long first = lent.isEmpty() ? Tickets.NONE : from.ledger.tickets.issue(to.id, lent);
        if (first == Tickets.NONE) {
            lent.forEach(reference -> escape(reference, Escape.STRANGER, to));
            lent.clear();
        }
        Plain message = new Plain(++lastNumber, from, to, recipient, List.copyOf(lent), first, reading);
        log.add(from, "sends", to, message);
        awaited.add(message);
        if (!lent.isEmpty()) {
            cluster.judge.relate(from, to);
        }
        from.wake();
        return cluster.wires.send(from, to, message);
    }

    private void escape(Reference reference, Escape escape, SimNode to) {
        if (escape == Escape.STRANGER) {
            untracked(reference, reference.node);
        } else if (!reference.node.removed) {
            note(reference, List.of(to));
        }
        reference.escape(escape, to.id.address());
    }

    void lost(Plain message) {
        log.add(message, "is lost");
        log.cover(LeaseEvent.TICKET_LOST, !message.carried().isEmpty());
        awaited.remove(message);
    }

    void arrive(Plain message) {
        SimNode from = message.from();
        SimNode to = message.to();
        boolean late = !awaited.remove(message);
        if (to.crashed) {
            return;
        }
        // Akka delivers these too, but they keep nothing. See leases.md.
        boolean uncovered = late || to.connection(from).fenced || cluster.membership.isStranger(from, to);
        log.add(to, uncovered ? "gets, too late," : "gets", message);
        log.cover(LeaseEvent.TICKET_AFTER_ITS_FLUSH, late && !message.carried().isEmpty());
        log.cover(
                LeaseEvent.TICKET_FROM_A_REMOVED_NODE,
                from.removed && !uncovered && !message.carried().isEmpty());
        if (!uncovered && !to.removed) {
            cluster.judge.checkKept(message.recipient(), message);
            message.carried().forEach(reference -> cluster.judge.checkKept(reference.target, message));
        }
        long ticket = message.firstTicket();
        for (Reference theirs : message.carried()) {
            read(message, ticket++, theirs, !uncovered);
        }
        if (!uncovered) {
            cluster.sendFromOutside(message.recipient());
        }
    }

    private void read(Plain message, long ticket, Reference theirs, boolean covered) {
        SimNode from = message.from();
        SimNode to = message.to();
        Tickets tickets = to.ledger.tickets;
        if (!to.ledger.countsLeases) {
            if (covered) {
                note(theirs, List.of(to));
            }
            return;
        }
        to.ledger.counted(from);
        to.wake();
        if (message.reading() != Reading.RESOLVED) {
            if (covered) {
                untracked(theirs, from, to);
            }
            if (message.reading() == Reading.MISSED) {
                tickets.missed(from.id.uid());
            } else {
                tickets.unclaimed(from.id, ticket);
            }
            return;
        }
        boolean home = theirs.home().equals(to.id);
        log.cover(LeaseEvent.BROUGHT_HOME, home);
        log.cover(LeaseEvent.PASSED_ON_TWICE, !home && theirs.claim != null && theirs.claim.isHold());
        Reference own = to.heap.add(
                theirs.target,
                theirs.isRefob,
                home ? null : tickets.claim(from.id, ticket, theirs.home(), theirs::path));
        own.exposer = home ? null : theirs.exposer;
        own.held = covered;
        own.taken = !covered;
        if (home) {
            tickets.decline(from.id, ticket);
        }
    }

    void flush(SimNode from, SimNode to, Runnable action) {
        cluster.wires.send(from, to, new Packet.Flush(lastNumber, action));
    }

    /** A marker gets ahead of a message only as when Artery reconnects. */
    void arrive(SimNode from, SimNode to, Packet.Flush flush) {
        awaited.removeIf(message -> message.from() == from && message.to() == to && message.number() <= flush.upTo());
        cluster.wires.send(to, from, new Packet.FlushAck(flush.action()));
    }
}
