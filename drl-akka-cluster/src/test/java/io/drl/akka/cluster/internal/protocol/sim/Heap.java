package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.tickets.Lease;
import io.drl.akka.cluster.internal.tickets.Tickets;
import io.drl.akka.internal.protocol.Escape;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Turn;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The {@link Reference}s in one node's JVM. They belong to the node and not to an actor, so any code there may use or
 * drop one at any time, as a forwarder does.
 */
final class Heap {
    private final SimNode node;
    private final Cluster cluster;
    private final Log log;
    final List<Reference> references = new ArrayList<>();

    /** One element for each lease on a local actor. */
    private final List<SimActor> leased = new ArrayList<>();

    Heap(SimNode node) {
        this.node = node;
        this.cluster = node.cluster;
        this.log = cluster.log;
    }

    /** A copy that the program cannot reach yet. */
    Reference add(SimActor target, boolean isRefob, Tickets.Claim claim) {
        Reference reference = new Reference(node, target, isRefob, claim);
        references.add(reference);
        if (claim == null) {
            leased.add(target);
            cluster.judge.leased(target);
        }
        return reference;
    }

    boolean keeps(SimActor local) {
        return leased.contains(local);
    }

    List<Reference> held() {
        return references.stream().filter(reference -> reference.held).toList();
    }

    /** Whether a refob to that actor gives a lease here. If not, a real node exposes it for good. */
    boolean canExpose(SimActor target) {
        SimNode home = cluster.home(target);
        return node.ledger.countsLeases
                && !target.isRoot()
                && !target.collected
                && (home == node || node.ledger.counts(home.id));
    }

    /** An actor makes a plain reference of its refob, or hands the refob to a forwarder. */
    Reference expose(Turn turn, SimActor target, boolean isRefob) {
        SimNode home = cluster.home(target);
        log.add("  ", turn.self, isRefob ? "hands a forwarder" : "exposes", target);
        log.cover(LeaseEvent.EXPOSED_REMOTELY, home != node);
        Reference reference =
                add(target, isRefob, home == node ? null : node.ledger.tickets.hold(home.id, target.toString()));
        reference.held = true;
        reference.exposer = home == node ? null : node;
        // A judge may have snapshots of the target from before the lease, and this puts them at odds with the holder's.
        if (cluster.sabotage != Sabotage.LEASE_UNANNOUNCED) {
            turn.sendInfo(target);
        }
        return reference;
    }

    /** A forwarder's message reaches a managed actor. */
    void take(Turn turn, Reference refob) {
        log.cover(LeaseEvent.GRANTED_REMOTELY, refob.claim != null);
        cluster.judge.granted(turn.self, refob.target);
        turn.takeForwarded(refob.target);
        refob.taken = true;
    }

    void store(Reference reference) {
        log.add(node, "stores", reference);
        cluster.plainMail.untracked(reference, node);
        if (reference.claim != null) {
            node.ledger.escapesHappen();
        }
        reference.escape(Escape.JOURNAL, node.id.address());
    }

    void drop(Reference reference) {
        log.add(node, "drops", reference);
        reference.held = false;
    }

    /** The JVM finds some of the unreachable copies. Gives whether it found any. */
    boolean collect(Predicate<Reference> which) {
        if (references.isEmpty()) {
            return false;
        }
        Set<Lease> lent = new HashSet<>();
        node.ledger.tickets.forEachLoan((borrower, lease) -> lent.add(lease));
        List<Reference> found = new ArrayList<>();
        references.removeIf(each -> !each.held && !lent.contains(each) && which.test(each) && found.add(each));
        found.forEach(this::end);
        return !found.isEmpty();
    }

    private void end(Reference reference) {
        log.add("the JVM of", node, "collects", reference);
        if (reference.isRefob && !reference.taken) {
            if (reference.claim != null) {
                node.ledger.escapesHappen();
            }
            reference.escape(Escape.UNMANAGED, node.id.address());
        }
        if (reference.claim == null) {
            // The actor applies the Grants that came under a lease before it counts as blocked.
            node.notify(reference.target, knowledge -> leased.remove(reference.target));
        } else if (reference.claim.number() != Tickets.NONE) {
            node.ledger.tickets.drop(reference.claim);
            node.wake();
        }
    }
}
