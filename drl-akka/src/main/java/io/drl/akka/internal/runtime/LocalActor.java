package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.lease.Box;
import io.drl.akka.internal.lease.Parking;
import io.drl.akka.internal.protocol.Control;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The face of a managed actor on this node. Any thread may use it. */
public final class LocalActor<T> extends Status<T> implements Parking.Host {
    private static final VarHandle NOTICES = handle(MethodHandles.lookup(), "notices", Notice.class);
    private static final VarHandle LEASES = handle(MethodHandles.lookup(), "leases", Leases.class);

    private static final VarHandle PARKING = handle(MethodHandles.lookup(), "parking", Parking.class);
    private static final VarHandle NEWS = handle(MethodHandles.lookup(), "news", byte.class);

    private static final byte UNHEARD = 0;
    private static final byte HEARD = 1;
    private static final byte ENDED_UNHEARD = 2;

    private final Collector collector;
    private final boolean root;
    private final @Nullable Guard guard;

    /** Set by whichever of parent and child gets there first, before either can hand out this object. */
    private @Nullable ActorRef ref;

    /** Present from the actor's start to its stop, so that a refob to a stopped actor retains next to nothing. */
    private volatile @Nullable ActorState state;

    /** The side queue, newest first. */
    private volatile @Nullable Notice notices;

    private volatile @Nullable Leases leases;
    private volatile @Nullable Parking parking;
    private volatile boolean stopped;

    /** Whether the program may have a refob to this actor. */
    private volatile boolean refobTaken;

    /** Whether its parent has a watch that must end, with no signal, before the collector stops it. */
    volatile boolean watchedSilently;

    /** Which came first: the aggregator's hearing of this actor, or the actor's end. */
    private volatile byte news = UNHEARD;

    /** Asks a busy actor to report at the end of its turn. */
    volatile boolean reportWanted;

    /** The {@link Observer}'s mark. It is set while it is being condemned and taken off in the actor's turn. */
    boolean collectable;

    /** Set by each turn, and cleared when the {@link SnapshotSchedule} looks. A lost update only moves a visit. */
    boolean stirred;

    /** Whether a young actor only waits for answers. It will then most likely end as simple garbage, with no visit. */
    boolean awaitsChildren;

    // The schedule's notes. They pass between threads with the actor's place on the schedule.
    @Nullable
    LocalActor<?> nextDirty;

    boolean dirtiedByMessage = true;
    boolean seemedAtRest;
    byte backoff;
    byte weight;
    int tick;
    short since;

    LocalActor(Collector collector, boolean root) {
        this(collector, root, false);
    }

    private LocalActor(Collector collector, boolean root, boolean guarded) {
        super(guarded);
        this.collector = collector;
        this.root = root;
        guard = guarded ? new Guard(this) : null;
    }

    static <T> LocalActor<T> guarded(Collector collector) {
        return new LocalActor<>(collector, false, true);
    }

    /** The running or starting managed actor behind a real reference, if there is one. */
    public static @Nullable LocalActor<?> of(ActorRef real) {
        if (Startup.initialBehavior(real) instanceof Spawned<?> spawned) {
            return spawned.actor();
        }
        return Shell.turnsOf(real) instanceof ActorState state ? state.actor() : null;
    }

    @Override
    public Collector collector() {
        return collector;
    }

    @Override
    public ActorRef ref() {
        return Objects.requireNonNull(ref);
    }

    void bind(ActorRef real) {
        ref = real;
    }

    @Nullable
    ActorState state() {
        return state;
    }

    void started(ActorState running) {
        state = running;
    }

    void stopped() {
        stopped = true;
        state = null;
        notices = null;
        Parking own = parking;
        if (own != null) {
            // This actor can still wake its watchers, by the signal that Akka has yet to send.
            List<Box> kept = own.close();
            try {
                for (Box box : kept) {
                    ((LocalActor<?>) box.host())
                            .notify(Notice.of(other -> other.parker().unlink(this)));
                }
            } finally {
                Reference.reachabilityFence(kept);
            }
        }
    }

    /** For the aggregator. False if the actor ended first, and so has not told it. */
    boolean hear() {
        return news == HEARD || NEWS.compareAndSet(this, UNHEARD, HEARD);
    }

    /** For a stopped actor. False if the aggregator has heard of it, and so must be told. */
    boolean endUnheard() {
        return NEWS.compareAndSet(this, UNHEARD, ENDED_UNHEARD);
    }

    @Override
    public boolean isRoot() {
        return root;
    }

    @Override
    public boolean isStopped() {
        return stopped;
    }

    @Override
    protected boolean mayBeCondemned() {
        return isCondemned();
    }

    @Override
    void dirtied(boolean byMessage) {
        dirtiedByMessage = byMessage;
        collector.aggregator().dirty(this);
    }

    @Override
    public void deliver(Object message, @Nullable Envelope envelope) {
        ref().tell(message, envelope);
        holdIfParked();
    }

    @Override
    public void reply(ActorRef promise, Object message, @Nullable Envelope envelope) {
        if (envelope != null) {
            notify(Notice.of(asker -> asker.open(envelope)));
        }
        promise.tell(message, ActorRef.noSender());
    }

    @Override
    public void post(Control control) {
        collector.counters().controls.increment();
        notify(Notice.of(control));
        ActorState running = state;
        if (running != null && !(control instanceof Control.Info)) {
            running.settleIfIdle(Snapshotter.RETRIES);
            if (!isCondemned()) {
                changed();
            }
        }
    }

    /** Counts messages from an owner that were lost on their way from another node. */
    public void countLost(Target<?> owner, long messages) {
        notify(Notice.of(recipient -> {
            for (long i = 0; i < messages; i++) {
                recipient.knowledge().receive(owner);
            }
        }));
    }

    /** Settles the counts for a message that will never be handled. */
    public void discard(Envelope envelope) {
        notify(Notice.of(recipient -> recipient.discard(envelope)));
    }

    void notify(Notice notice) {
        if (stopped) {
            return;
        }
        do {
            notice.next = notices;
        } while (!NOTICES.compareAndSet(this, notice.next, notice));
        touch();
        holdIfParked();
    }

    boolean hasNotices() {
        return notices != null;
    }

    /** Empties the side queue and gives its oldest entry. */
    @Nullable
    Notice takeNotices() {
        Notice oldest = null;
        for (Notice notice = (Notice) NOTICES.getAndSet(this, (Notice) null); notice != null; ) {
            Notice earlier = notice.next;
            notice.next = oldest;
            oldest = notice;
            notice = earlier;
        }
        return oldest;
    }

    Leases leases() {
        if (leases == null) {
            LEASES.compareAndSet(this, (Leases) null, new Leases(this));
        }
        return Objects.requireNonNull(leases);
    }

    boolean hasLeases() {
        Leases own = leases;
        return own != null && own.areOut();
    }

    @Nullable
    Leases leasesIfAny() {
        return leases;
    }

    /** As {@link Leases#lease}. */
    <U> akka.actor.typed.@Nullable ActorRef<U> lease(ActorRef real, Supplier<String> origin) {
        akka.actor.typed.ActorRef<U> boxed = guard == null ? null : guard.lease(real);
        return boxed != null ? boxed : leases().lease(real, origin);
    }

    @Nullable
    Guard guard() {
        return guard;
    }

    @Nullable
    Guard standingGuard() {
        return guard != null && guard.isStanding() ? guard : null;
    }

    /** Notes that the program has got hold of this actor's refob. */
    public void refobTaken() {
        if (!refobTaken) {
            refobTaken = true;
        }
    }

    boolean isRefobTaken() {
        return refobTaken;
    }

    /** A root has no use for one. */
    Parking parking() {
        if (parking == null) {
            boolean resurrects = collector.settings().mode() == Mode.OBSERVE;
            PARKING.compareAndSet(this, (Parking) null, new Parking(this, collector.unreachables(), resurrects));
        }
        return Objects.requireNonNull(parking);
    }

    @Nullable
    Parking parkingIfAny() {
        return parking;
    }

    private void holdIfParked() {
        Parking own = parking;
        if (own != null) {
            own.hold();
        }
    }

    @Override
    boolean holdState() {
        Parking own = parking;
        return own == null || own.require() != null;
    }

    /** Whether every pin is one that ends with the box: the guard's, or a lease's. */
    boolean isPinnedOnlyByBox() {
        int guards = standingGuard() == null ? 0 : 1;
        Leases own = leases;
        return own == null ? pinCount() == guards : own.areAllPinsBut(guards);
    }

    @Override
    public void held() {
        touch();
    }

    @Override
    public void unreachable() {
        ActorState running = state;
        if (running != null) {
            Condemnation.condemnUnreachable(running);
        }
    }

    @Override
    protected akka.actor.typed.ActorRef<T> exposeHeld(@Nullable ActorState holder) {
        akka.actor.typed.ActorRef<T> lease = lease(ref(), () -> "expose() at " + Callers.site());
        if (holder != null) {
            holder.announcePin(this);
        }
        return lease != null ? lease : Refs.typed(ref());
    }
}
