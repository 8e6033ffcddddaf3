package io.drl.akka.internal.actor;

import io.drl.akka.internal.settings.Tuning;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Tracer;
import io.drl.akka.internal.trace.Walk;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One per thread: whose turn it is there, and scratch space that keeps sending free of allocation. */
public final class Turn implements Consumer<Object> {
    /** Weak, or a thread that outlives the application would keep its class loader. */
    private static final ThreadLocal<WeakReference<Turn>> CURRENT = ThreadLocal.withInitial(Turn::create);

    /** Keeps each turn for as long as its thread has the reference. It is its own lock. */
    private static final Map<WeakReference<Turn>, Turn> KEPT = new WeakHashMap<>();

    /** A cache in front of {@link #CURRENT}, by thread id. A slot that another thread has taken is only a miss. */
    private static final @Nullable Turn[] RECENT = new Turn[1024];

    /** The managed actor whose code this thread is running. */
    @Nullable
    public ActorState actor;

    /** Whether the inline detector is tracing further up this thread's stack. */
    public boolean tracingForDetector;

    /** Those that had the turn before: some dispatchers nest actors. */
    private @Nullable Interrupted interrupted;

    private record Interrupted(ActorState actor, @Nullable Interrupted earlier) {}

    private final Thread thread = Thread.currentThread();
    private @Nullable Tracer tracer;
    private @Nullable Walk walk;
    private ArrayList<Target<?>> found = new ArrayList<>();
    private @Nullable BlindSpot blindSpot;

    /** The JVM moves the turns of all threads side by side, and each message writes to one. */
    @SuppressWarnings({"unused", "MultiVariableDeclaration"})
    private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7, pad8, pad9, padA, padB, padC, padD, padE, padF;

    private Turn() {}

    private static WeakReference<Turn> create() {
        Turn turn = new Turn();
        WeakReference<Turn> reference = new WeakReference<>(turn);
        synchronized (KEPT) {
            KEPT.put(reference, turn);
        }
        return reference;
    }

    private static Turn own() {
        return Objects.requireNonNull(CURRENT.get().get());
    }

    public static Turn current() {
        Thread thread = Thread.currentThread();
        Turn turn = RECENT[slot(thread)];
        return turn != null && turn.thread == thread ? turn : own();
    }

    /** For the start of a turn. Some pools erase thread locals between tasks, which would leave the cache at odds. */
    static Turn refreshed() {
        Turn turn = own();
        int slot = slot(turn.thread);
        if (RECENT[slot] != turn) {
            RECENT[slot] = turn;
        }
        return turn;
    }

    private static int slot(Thread thread) {
        return (int) thread.getId() & (RECENT.length - 1);
    }

    /** Lets go of the threads of an actor system that has ended. */
    public static void forgetThreads() {
        Arrays.fill(RECENT, null);
        synchronized (KEPT) {
            KEPT.values().removeIf(turn -> !turn.thread.isAlive());
        }
    }

    void enter(ActorState state) {
        if (actor != null) {
            interrupted = new Interrupted(actor, interrupted);
        }
        actor = state;
    }

    public void leave() {
        Interrupted last = interrupted;
        if (last == null) {
            actor = null;
        } else {
            actor = last.actor();
            interrupted = last.earlier();
        }
    }

    /** The targets of the tracked refobs in an object. The list is good until the next call or {@link #clear}. */
    public List<Target<?>> find(Tracer wanted, Object root) {
        clear();
        Walk own = takeWalk(wanted);
        blindSpot = own.trace(root, this);
        returnWalk(wanted, own);
        return found;
    }

    /** What the last {@link #find} could not see into. */
    @Nullable
    public BlindSpot blindSpot() {
        return blindSpot;
    }

    public void clear() {
        if (found.size() > Tuning.MOST_SCRATCH_REFOBS) {
            found = new ArrayList<>();
        } else if (!found.isEmpty()) {
            found.clear();
        }
    }

    // Taken rather than shared, since a walk can run a user's iterator, which might send.
    public Walk takeWalk(Tracer wanted) {
        Walk own = walk;
        walk = null;
        return own != null && tracer == wanted ? own : wanted.newWalk();
    }

    public void returnWalk(Tracer from, Walk own) {
        tracer = from;
        walk = own;
    }

    @Override
    public void accept(Object sought) {
        Target<?> target = Target.behind(sought);
        if (target != null) {
            found.add(target);
        }
    }
}
