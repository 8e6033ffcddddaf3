package io.drl.akka.cluster.internal.lending;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.cluster.internal.membership.Greetings;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.settings.Storing;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.tickets.Lease;
import io.drl.akka.cluster.internal.tickets.TicketHost;
import io.drl.akka.cluster.internal.tickets.Tickets;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.transport.Artery;
import io.drl.akka.internal.actor.Problems;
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
import java.util.function.BooleanSupplier;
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

    /** Null under classic remoting. */
    private final @Nullable Artery artery;

    private final boolean countsLeases;
    private final Storing storing;

    /** The last flush to each node. It belongs to the aggregator's thread. */
    private final Map<NodeId, Artery.Flush> flushes = new HashMap<>();

    public Ledger(
            Collector collector,
            KnownPeers peers,
            Membership membership,
            Greetings greetings,
            @Nullable Artery artery,
            AggregatorTasks tasks,
            Storing storing) {
        this.collector = collector;
        this.peers = peers;
        this.membership = membership;
        this.greetings = greetings;
        this.artery = artery;
        this.tasks = tasks;
        this.storing = storing;
        countsLeases = artery != null && collector.settings().mode() != Mode.OFF && hasInstrument(collector.system());
        if (storing.isExpected(collector.system().settings().config())) {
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

    public boolean countsLeases() {
        return countsLeases;
    }

    /** Only for a node that counts leases or uses lanes. */
    Artery artery() {
        return Objects.requireNonNull(artery);
    }

    /** Notes that a node has shown that it counts leases. */
    void counted(NodeId node) {
        greetings.counted(node);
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
        long delay = tickets.step(now);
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
        cancel(flushes.remove(node));
    }

    /** On the aggregator's thread: every member has fenced this node. */
    public void lost(Peer peer, BooleanSupplier holdsRefobsHere) {
        boolean kept = storing != Storing.OFF && greetings.mayHaveStored(peer.id());
        if (kept && (tickets.lentTo(peer.id()) > 0 || holdsRefobsHere.getAsBoolean())) {
            Problems.LOG.warn(
                    "DRL: {} was downed, and may have stored a reference with no word to this node. The actors that it held here stay for good."
                            + " If your program stores none, set drl.cluster.stores-references = off.",
                    peer.id().address());
        }
        peer.markLost(kept);
        tickets.lost(peer.id());
    }

    private static void cancel(Artery.@Nullable Flush flush) {
        if (flush != null) {
            flush.cancel();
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
        // A watermark comes this way too, and goes to nodes without leases as well.
        if (message instanceof NodeMessage.OfLeases) {
            greetings.counted(to);
        }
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
        cancel(flushes.put(node, artery().flush(node, () -> tasks.runNow(action))));
    }

    @Override
    public boolean counts(NodeId node) {
        return countsLeases && greetings.counts(node);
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
