package io.drl.akka.cluster.internal.lending;

import akka.actor.ActorRef;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.tickets.Lease;
import io.drl.akka.cluster.internal.transport.Metadata;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.ShortLetter;
import io.drl.akka.cluster.internal.wire.TicketList;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Resolver;
import io.drl.akka.internal.lease.HandOuts;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.protocol.Escape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The references that leave for other nodes: gives each a ticket, or keeps its actor for good. Thread-safe. */
public final class Lending implements Resolver.Hooks {
    /** That of Akka's own dispatcher for Artery, on which nothing but messages for the wire is serialized. */
    private static final String ARTERY_THREAD = "default-remote-dispatcher";

    private final Collector collector;
    private final Ledger ledger;
    private final Borrowing borrowing;

    @SuppressWarnings("ThreadLocalUsage") // There is one for each actor system, whose threads end with it.
    private final ThreadLocal<@Nullable Departure> current = new ThreadLocal<>();

    /** Keeps the leases of a departure that failed, even if its thread ends. */
    private final Set<Departure> departures = ConcurrentHashMap.newKeySet();

    /** The message that one thread is serializing for the wire. */
    private static final class Departure {
        final Thread thread = Thread.currentThread();
        final List<Lease> leases = new ArrayList<>();
        final Set<TicketList.Ticket> tickets = new LinkedHashSet<>();

        @Nullable
        ActorRef recipient;

        @Nullable
        Object message;

        @Nullable
        ByteBuffer frame;

        @Nullable
        NodeId to;

        int place;

        void clear() {
            recipient = null;
            message = null;
            frame = null;
            to = null;
            if (!leases.isEmpty()) {
                leases.clear();
                tickets.clear();
            }
        }
    }

    public Lending(Collector collector, Ledger ledger, Borrowing borrowing) {
        this.collector = collector;
        this.ledger = ledger;
        this.borrowing = borrowing;
    }

    /** Whether this thread serializes nothing but messages for the wire. */
    public static boolean isArteryThread() {
        return isArtery(Thread.currentThread());
    }

    private static boolean isArtery(Thread thread) {
        return thread.getName().contains(ARTERY_THREAD);
    }

    /** Artery is about to serialize a message on this thread. */
    void begin(ActorRef recipient, Object message, ByteBuffer frame) {
        Departure departure = current.get();
        if (departure == null) {
            departures.removeIf(old -> !old.thread.isAlive() && abandon(old));
            departure = new Departure();
            departures.add(departure);
            current.set(departure);
        } else if (departure.message != null) {
            abandon(departure);
        }
        departure.recipient = recipient;
        departure.message = message;
        departure.frame = frame;
        departure.place = Metadata.place(frame);
    }

    /** Artery does not say when a serializer fails, so what the thread wrote afterwards passed for that message's. */
    private boolean abandon(Departure departure) {
        if (!isArtery(departure.thread)) {
            departure.leases.forEach(
                    lease -> lease.escape(Escape.TEXT, ledger.self().address()));
        }
        departure.clear();
        return true;
    }

    /** Artery has serialized the message, and has yet to send the frame. */
    void end(byte key) {
        Departure departure = current.get();
        if (departure == null) {
            return;
        }
        NodeId to = departure.to;
        ByteBuffer frame = departure.frame;
        if (to != null && frame != null && !departure.leases.isEmpty()) {
            long first = ledger.tickets().issue(to, departure.leases);
            if (!Metadata.insert(
                    frame, departure.place, key, new TicketList(first, List.copyOf(departure.tickets)).toBytes())) {
                departure.leases.forEach(lease -> lease.escape(Escape.UNCLAIMED, to.address()));
            }
            ledger.changed();
        }
        departure.clear();
    }

    @Override
    public boolean follows(LeasedRef ref) {
        Departure departure = current.get();
        return departure != null && departure.message != null && Refs.isInSerializer() && lend(departure, ref, false);
    }

    /** Whether the holder of a refob that is being serialized will be known: by a letter, or by a ticket. */
    public boolean follows(Target<?> target, WireName.Actor name) {
        Departure departure = current.get();
        Object message = departure == null ? null : departure.message;
        if (departure == null || message == null || !Refs.isInSerializer()) {
            return false;
        } else if (message instanceof Frame.Letter letter) {
            return letter.carried().contains(name);
        } else if (message instanceof ShortLetter letter) {
            return letter.carried().contains(name);
        }
        // A node that counts no leases must be told in the refob's text that anyone may use it.
        NodeId to = destination(departure);
        LeasedRef lease =
                to != null && ledger.counts(to) ? collector.leasing().transits().claim(message, target) : null;
        if (lease == null && to != null && !ledger.counts(to) && target instanceof LeasedActor<?> local) {
            local.leases().exposeForGood(() -> new Permanence.Escaped(Escape.NODE_WITHOUT_LEASES, to.address()));
        }
        return lease != null && lend(departure, lease, true);
    }

    private boolean lend(Departure departure, LeasedRef ref, boolean isRefob) {
        Lease lease = leaseOf(ref);
        NodeId to = lease == null ? null : destination(departure);
        if (lease == null || to == null) {
            return false;
        }
        // It gossips bytes that it has cached, and keeps them on disk.
        boolean replicated = Refs.unwrapped(Objects.requireNonNull(departure.message))
                .getClass()
                .getName()
                .startsWith("akka.cluster.ddata.");
        boolean byPath = Refs.uid(Objects.requireNonNull(departure.recipient).path()) == 0;
        Escape obstacle = replicated ? Escape.DISTRIBUTED_DATA : ledger.obstacle(to, byPath, lease);
        if (obstacle != null) {
            lease.escape(obstacle, to.address());
            return false;
        }
        NodeId home = lease.home();
        TicketList.Ticket ticket = new TicketList.Ticket(
                Refs.uid(ref.real().path()), isRefob, home.equals(ledger.self()) ? null : home.uid());
        if (departure.tickets.add(ticket)) {
            departure.leases.add(lease);
        }
        return true;
    }

    private @Nullable Lease leaseOf(LeasedRef ref) {
        if (ref.lessor() instanceof Borrowed borrowed) {
            return borrowed.belongsTo(ledger) ? borrowed.lease(ref) : null;
        }
        OwnLease own = OwnLease.of(ledger.self(), ref);
        return own != null && own.actor().node() == collector.node() ? own : null;
    }

    private @Nullable NodeId destination(Departure departure) {
        ActorRef recipient = departure.recipient;
        if (departure.to == null && recipient != null) {
            departure.to = ledger.artery().nodeAt(recipient.path().address());
        }
        return departure.to;
    }

    @Override
    public ActorRef resolved(ActorRef ref) {
        return ledger.countsLeases() && Refs.isInSerializer() ? borrowing.resolved(ref) : HandOuts.ALONE.resolved(ref);
    }
}
