package io.drl.akka.internal.actor;

import akka.actor.ActorRef;
import io.drl.akka.internal.bridge.Forwarders;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.protocol.Control;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The face of a managed actor on this node. Any thread may use it. */
public abstract class LocalActor<T> extends Status<T> {
    private static final VarHandle NOTICES = handle(MethodHandles.lookup(), "notices", Notice.class);

    private static final VarHandle NEWS = handle(MethodHandles.lookup(), "news", byte.class);

    private static final byte UNHEARD = 0;
    private static final byte HEARD = 1;
    private static final byte ENDED_UNHEARD = 2;

    /** Transient, as are the parts that subclasses add, or Jackson would fail in them before it gets to our error. */
    private final transient LocalNode node;

    private final boolean root;

    /** Set by whichever of parent and child gets there first, before either can hand out this object. */
    private @Nullable ActorRef ref;

    /** Present from the actor's start to its stop, so that a refob to a stopped actor retains next to nothing. */
    private volatile @Nullable ActorState state;

    /** The side queue, newest first. */
    private volatile @Nullable Notice notices;

    private volatile boolean stopped;

    /** Whether the program may have a refob to this actor. */
    private volatile boolean refobTaken;

    /** Whether its parent has a watch that must end, with no signal, before the collector stops it. */
    public volatile boolean watchedSilently;

    /** Which came first: the aggregator's hearing of this actor, or the actor's end. */
    private volatile byte news = UNHEARD;

    /** Whether it was spawned as a router. It is set before its reference gets out. */
    public boolean routes;

    /** Asks a busy actor to report at the end of its turn. */
    public volatile boolean reportWanted;

    /** Observe mode's mark. It is set while it is being condemned and taken off in the actor's turn. */
    public boolean collectable;

    /** Set by each turn, and cleared when the aggregator's schedule looks. A lost update only moves a visit. */
    public boolean stirred;

    /** Whether a young actor only waits for answers. It will then most likely end as simple garbage, with no visit. */
    public boolean awaitsChildren;

    /** Whether the statistics have it as condemned. Its stop may be tried more than once. */
    public boolean countedCondemned;

    // The schedule's notes. They pass between threads with the actor's place on the schedule.
    @Nullable
    LocalActor<?> nextDirty;

    public boolean dirtiedByMessage = true;
    public boolean seemedAtRest;
    public byte backoff;
    public byte weight;
    public int tick;
    public short since;

    /** What Akka keeps for a managed actor: its first behavior, and the listener of its shell. */
    public interface Holder {
        LocalActor<?> actor();
    }

    protected LocalActor(LocalNode node, boolean root, boolean pinned) {
        super(pinned);
        this.node = node;
        this.root = root;
    }

    /** The running or starting managed actor behind a real reference, if there is one. */
    public static @Nullable LocalActor<?> of(ActorRef real) {
        if (Startup.initialBehavior(real) instanceof Holder spawned) {
            return spawned.actor();
        }
        return Shell.turnsOf(real) instanceof Holder running ? running.actor() : null;
    }

    /** Whether a real reference is that of one of Akka's forwarders, managed or not. */
    static boolean forwards(ActorRef real) {
        LocalActor<?> managed = of(real);
        return managed != null ? managed.routes : Forwarders.is(real);
    }

    /** Called after a message or a notice has been queued, since the actor may be parked. */
    protected abstract void holdIfParked();

    /** What Akka may keep in place of an object that can lead to this actor's state, which may be the object itself. */
    public abstract Object deposit(Object object, boolean outlastsActor);

    @Override
    public LocalNode node() {
        return node;
    }

    @Override
    public ActorRef ref() {
        return Objects.requireNonNull(ref);
    }

    public void bind(ActorRef real) {
        ref = real;
    }

    @Nullable
    public ActorState state() {
        return state;
    }

    public void started(ActorState running) {
        state = running;
    }

    public void stopped() {
        stopped = true;
        state = null;
        notices = null;
    }

    /** For the aggregator. False if the actor ended first, and so has not told it. */
    public boolean hear() {
        return news == HEARD || NEWS.compareAndSet(this, UNHEARD, HEARD);
    }

    /** For a stopped actor. False if the aggregator has heard of it, and so must be told. */
    public boolean endUnheard() {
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
    public boolean mayBeCondemned() {
        return isFrozenOrCondemned();
    }

    @Override
    public void dirtied(boolean byMessage) {
        dirtiedByMessage = byMessage;
        node.dirty().add(this);
    }

    @Override
    public void deliver(Object message, @Nullable Envelope envelope) {
        if (root && envelope != null && state == null) {
            announce(envelope);
        }
        ref().tell(message, envelope);
        holdIfParked();
    }

    /** A root may take messages before it gets to {@code DRL.setup}, with no shell to open their envelopes. */
    private void announce(Envelope envelope) {
        notify(Notice.of(own -> {
            // Only a root that starts late reads its side queue before it has started.
            if (state == null && !stopped) {
                own.keepForGood(envelope);
            }
        }));
    }

    @Override
    public void deliverThrough(ActorRef adapter, Object message, @Nullable Envelope envelope) {
        deliver(Refs.forAdapter(message), envelope);
    }

    @Override
    public void reply(ActorRef promise, Object message, @Nullable Envelope envelope) {
        if (envelope == null) {
            promise.tell(message, ActorRef.noSender());
            return;
        }
        // Until the future has the reply, no trace would find these.
        List<Target<?>> brought = envelope.targets().stream()
                .filter(target -> !equals(target))
                .distinct()
                .toList();
        notify(Notice.of(asker -> {
            asker.open(envelope);
            brought.forEach(asker.knowledge()::anchor);
        }));
        try {
            promise.tell(message, ActorRef.noSender());
        } finally {
            notify(Notice.of(asker -> brought.forEach(asker::unanchor)));
        }
    }

    @Override
    public void post(Control control) {
        node.counters().controls.increment();
        notify(Notice.of(control));
        ActorState running = state;
        if (running != null && !(control instanceof Control.Info)) {
            running.released();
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

    public void notify(Notice notice) {
        if (stopped) {
            return;
        }
        do {
            notice.next = notices;
        } while (!NOTICES.compareAndSet(this, notice.next, notice));
        touch();
        holdIfParked();
    }

    public boolean hasNotices() {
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

    /** Notes that the program has got hold of this actor's refob. */
    public void refobTaken() {
        if (!refobTaken) {
            refobTaken = true;
        }
    }

    boolean isRefobTaken() {
        return refobTaken;
    }
}
