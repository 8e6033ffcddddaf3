package io.drl.akka.cluster.internal.lending;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.tickets.Lease;
import io.drl.akka.cluster.internal.tickets.TicketHost;
import io.drl.akka.cluster.internal.tickets.Tickets;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.transport.Artery;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.HandOuts;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.Escape;
import io.drl.akka.internal.settings.Mode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Runs {@link Tickets} on a real node. Any thread may use it, except where stated. */
public final class Ledger implements TicketHost {
    private final Collector collector;
    private final KnownPeers peers;
    private final Membership membership;
    private final AggregatorTasks tasks;
    private final Greetings greetings;
    private final Tickets tickets = new Tickets(this, Tuning.LEASE_ROUND_NANOS, Tuning.FLUSH_NANOS);

    private volatile boolean changed;

    /** Whether the aggregator is bound to take a step within a round. */
    private volatile boolean ticking;

    private long lastChange = System.nanoTime();

    /** Null if this node counts no leases. */
    private final @Nullable Artery artery;

    public Ledger(
            Collector collector,
            KnownPeers peers,
            Membership membership,
            AggregatorTasks tasks,
            boolean storesReferences) {
        this.collector = collector;
        this.peers = peers;
        this.membership = membership;
        this.tasks = tasks;
        greetings = new Greetings(collector.system(), peers, membership, tasks);
        artery = collector.settings().mode() != Mode.OFF && hasInstrument(collector.system())
                ? Artery.of(collector.system())
                : null;
        if (storesReferences) {
            greetings.escapesHappen();
        }
    }

    // An application's own list of instruments may have replaced ours.
    private static boolean hasInstrument(ActorSystem<?> system) {
        return system.settings()
                .config()
                .getStringList("akka.remote.artery.advanced.instruments")
                .contains(Ledger.class.getPackageName() + ".TicketInstrument");
    }

    public Tickets tickets() {
        return tickets;
    }

    Greetings greetings() {
        return greetings;
    }

    @Nullable
    Artery artery() {
        return artery;
    }

    /** Has the protocol take a step within a round. Waking the aggregator for each message would cost more than its ticket. */
    void changed() {
        if (!changed) {
            changed = true;
        }
        if (!ticking) {
            tasks.requestStep();
        }
    }

    /** On the aggregator's thread: does what is due, and gives the nanoseconds until more is. */
    public long step(long now) {
        // It is cleared before the change is read, so that a change which this step misses requests another.
        if (now - lastChange >= Tuning.LEASE_ROUND_NANOS) {
            ticking = false;
        }
        if (changed) {
            changed = false;
            lastChange = now;
            ticking = true;
        }
        for (NodeId member : membership.members()) {
            if (greetings.refuses(member) && tickets.lentTo(member) > 0) {
                tickets.refusedBy(member);
            }
        }
        long delay = Math.min(greetings.step(now), tickets.step(now));
        return ticking ? Math.min(delay, Tuning.LEASE_ROUND_NANOS) : delay;
    }

    /** On the aggregator's thread. */
    public void receive(NodeId from, NodeMessage.OfLeases message) {
        greetings.counted(from);
        tickets.receive(from, message);
    }

    /** On the aggregator's thread. */
    public void fenced(NodeId node) {
        tickets.fenced(node);
        if (artery != null) {
            artery.forget(node);
        }
    }

    /** Why a lease cannot follow a message to that node, or null if it can. */
    @Nullable
    Escape obstacle(NodeId to, boolean byPath, Lease lease) {
        // A third node can wait for a crashed one's heirs only if it has heard of them.
        boolean known = lease.home().equals(self()) ? membership.isMember(to) : membership.isEstablished(to);
        // A message to a path with no uid may reach a removed node's successor at that address.
        known |= !byPath && membership.wasEstablished(to);
        return !known ? Escape.STRANGER : greetings.refuses(to) ? Escape.NODE_WITHOUT_LEASES : null;
    }

    /** For each local actor that other nodes have a plain reference to, their addresses. */
    public Map<ActorRef, Set<String>> borrowers() {
        Map<ActorRef, Set<String>> borrowers = new HashMap<>();
        tickets.forEachLoan((node, lease) -> {
            if (lease instanceof OwnLease own) {
                borrowers
                        .computeIfAbsent(own.ref().actor(), any -> new TreeSet<>())
                        .add(node.address());
            }
        });
        return borrowers;
    }

    @Override
    public NodeId self() {
        return peers.self();
    }

    @Override
    public void send(NodeId to, NodeMessage message) {
        greetings.counted(to);
        peers.get(to).send(message);
        if (message instanceof NodeMessage.Escaped) {
            // This node may be about to crash.
            tasks.runNow(() -> {});
        }
    }

    @Override
    public @Nullable Lease lease(String path) {
        ActorRef real = Refs.resolve(collector.system(), self().address() + path);
        return HandOuts.leased(real, () -> "another node") instanceof LeasedRef lease
                ? OwnLease.of(self(), lease)
                : null;
    }

    @Override
    public void flush(NodeId node, Runnable action) {
        Objects.requireNonNull(artery).flush(node, () -> tasks.runNow(action));
    }

    @Override
    public boolean counts(NodeId node) {
        return artery != null && greetings.counts(node);
    }

    @Override
    public boolean mayHaveEscaped(NodeId removed) {
        return greetings.mayHaveEscaped(removed);
    }

    @Override
    public void escapesHappen() {
        greetings.escapesHappen();
    }

    @Override
    public void repaid(int leases) {
        collector.counters().repaid.add(leases);
    }
}
