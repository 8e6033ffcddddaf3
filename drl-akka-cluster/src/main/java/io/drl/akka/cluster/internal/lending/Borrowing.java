package io.drl.akka.cluster.internal.lending;

import akka.actor.ActorRef;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.tickets.Tickets;
import io.drl.akka.cluster.internal.wire.TicketList;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.HandOuts;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.lease.Transits;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.Escape;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The references that come from other nodes: claims their tickets, and gives those back. Any thread may use it. */
public final class Borrowing {
    private final Collector collector;
    private final Ledger ledger;

    /** Artery shows a message's tickets only after it has deserialized the message, on the same thread. */
    @SuppressWarnings("ThreadLocalUsage") // There is one for each actor system, whose threads end with it.
    private final ThreadLocal<List<Resolved>> resolved = ThreadLocal.withInitial(ArrayList::new);

    /** What the JVM is to tell us of. */
    private final Map<Tickets.Claim, Reference<?>> watches = new ConcurrentHashMap<>();

    /** The uids of the references that have come lately. */
    private final int[] recent = new int[Tuning.RECENT_REFERENCES];

    /** A plain reference or a refob. The list must not keep it, as only Artery's threads empty theirs. */
    private static final class Resolved extends WeakReference<Object> {
        final int uid;
        final boolean isRefob;

        /** What is known of a remote plain reference, even if the JVM has collected that. */
        final @Nullable Borrowed borrowed;

        Resolved(Object reference, int uid, boolean isRefob) {
            super(reference);
            this.uid = uid;
            this.isRefob = isRefob;
            borrowed = reference instanceof LeasedRef lease && lease.lessor() instanceof Borrowed known ? known : null;
        }
    }

    public Borrowing(Collector collector, Ledger ledger) {
        this.collector = collector;
        this.ledger = ledger;
    }

    /** What the program gets for a reference that a serializer has resolved. */
    ActorRef resolved(ActorRef real) {
        int uid = Refs.uid(real.path());
        ActorRef given = Refs.isLocal(real)
                ? HandOuts.leased(real, () -> "a message from another node, or a journal")
                : uid == 0 ? real : LeasedRef.remote(real, new Borrowed(ledger, real));
        if (uid != 0) {
            note(new Resolved(given, uid, false));
        }
        return given;
    }

    /** Notes a refob that a serializer has resolved. */
    public void resolved(Target<?> target, int uid) {
        if (Refs.isInSerializer() && ledger.countsLeases() && !target.isRoot()) {
            note(new Resolved(target, uid, true));
        }
    }

    private void note(Resolved reference) {
        List<Resolved> all = resolved.get();
        if (all.size() == Tuning.MOST_RESOLVED) {
            all.clear();
        }
        all.add(reference);
    }

    /** Ends a message that has come on this thread. */
    void received() {
        List<Resolved> all = resolved.get();
        if (!all.isEmpty()) {
            all.clear();
        }
    }

    /** Takes the tickets of a message that this thread has just deserialized, and has yet to deliver. */
    void arrived(long origin, byte[] tickets, Object message) {
        boolean taken = false;
        try {
            NodeId from = ledger.artery().nodeWith(origin);
            if (from != null) {
                ledger.counted(from);
                takeAll(from, TicketList.read(tickets), message);
                taken = true;
            }
        } finally {
            // Artery swallows what we throw and delivers the message, whose tickets must then not pass for lost.
            if (!taken) {
                ledger.tickets().missed(origin);
            }
        }
    }

    private void takeAll(NodeId from, TicketList list, Object message) {
        Map<Integer, List<Resolved>> byUid = new HashMap<>();
        resolved.get()
                .forEach(each -> byUid.computeIfAbsent(each.uid, any -> new ArrayList<>(1))
                        .add(each));
        long number = list.first();
        for (TicketList.Ticket ticket : list.tickets()) {
            take(from, number++, ticket, byUid.getOrDefault(ticket.uid(), List.of()), message);
        }
        ledger.changed();
    }

    /** A message has one ticket for a reference, however many copies its serializer makes. They share the claim. */
    private void take(NodeId from, long number, TicketList.Ticket ticket, List<Resolved> candidates, Object message) {
        List<LeasedRef> remote = new ArrayList<>(1);
        boolean found = false;
        boolean onlyText = false;
        for (Resolved each : candidates) {
            if (each.isRefob == ticket.isRefob()) {
                found = true;
                Object reference = each.get();
                onlyText |= reference == null && each.borrowed != null && each.borrowed.hasEscaped();
                LeasedRef lease = reference instanceof Target<?> target
                        ? carry(message, target)
                        : reference instanceof LeasedRef own ? own : null;
                if (lease != null && !lease.isLocal()) {
                    remote.add(lease);
                }
            }
        }
        if (!found || onlyText) {
            ledger.tickets().unclaimed(from, number);
        } else if (remote.isEmpty()) {
            ledger.tickets().decline(from, number);
        } else {
            Long uid = ticket.home();
            LeasedRef first = remote.get(0);
            NodeId home = uid == null
                    ? from
                    : new NodeId(first.real().path().address().toString(), uid);
            watch(remote, ledger.tickets().claim(from, number, home, ((Borrowed) first.lessor())::path));
        }
    }

    /** Gives a refob in a message a lease, until an actor has got the message. Null if it needs none. */
    private @Nullable LeasedRef carry(Object message, Target<?> target) {
        ActorRef real = target.ref();
        ActorRef given = target.isRemote()
                ? LeasedRef.remote(real, new Borrowed(ledger, real))
                : HandOuts.leased(real, () -> Transits.ORIGIN);
        if (given instanceof LeasedRef lease) {
            collector.leasing().transits().add(message, target, lease);
            return lease;
        }
        // It stays for good, or has stopped.
        target.becomeReceptionist();
        return null;
    }

    /** A lease for a remote actor that a local one holds by a refob. Null if its node counts none. */
    public @Nullable LeasedRef borrow(NodeId home, ActorRef real) {
        if (!ledger.counts(home)) {
            return null;
        }
        Borrowed borrowed = new Borrowed(ledger, real);
        LeasedRef lease = LeasedRef.remote(real, borrowed);
        watch(List.of(lease), ledger.tickets().hold(home, borrowed.path()));
        return lease;
    }

    private void watch(List<LeasedRef> copies, Tickets.Claim claim) {
        if (claim.number() == Tickets.NONE) {
            return;
        }
        Object shared = new Object();
        for (LeasedRef copy : copies) {
            ((Borrowed) copy.lessor()).claimed(claim, shared);
        }
        Counters counters = collector.counters();
        int news = isNew(Refs.uid(copies.get(0).real().path())) ? 1 : 0;
        counters.borrowing.increment();
        counters.borrowed.add(news);
        try {
            watches.put(claim, collector.leasing().unreachables().watch(shared, () -> {
                watches.remove(claim);
                ledger.tickets().drop(claim);
                counters.borrowing.decrement();
                counters.returned.add(news);
                ledger.changed();
            }));
        } finally {
            Reference.reachabilityFence(shared);
        }
    }

    // A race only miscounts.
    private boolean isNew(int uid) {
        int slot = uid & (recent.length - 1);
        boolean isNew = recent[slot] != uid;
        recent[slot] = uid;
        return isNew;
    }

    /** Keeps a remote actor for good, for a caller that has used a refob to it that it does not hold. False if its node counts no leases. */
    public boolean escape(NodeId home, ActorRef real) {
        if (!ledger.counts(home)) {
            return false;
        }
        Escape escape = Refs.isInSerializer() ? Permanence.escapeOfCaller() : Escape.UNMANAGED;
        ledger.escapesHappen();
        ledger.send(
                home,
                new NodeMessage.Escaped(
                        WireName.relative(real.path()), escape, ledger.self().address()));
        return true;
    }
}
