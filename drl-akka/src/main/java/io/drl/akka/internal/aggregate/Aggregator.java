package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.DirtyActors;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.detect.Condemnation;
import io.drl.akka.internal.metrics.Latencies;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Shard;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A node's aggregator: it visits dirty actors, stores their snapshots and condemns the finalized ones.
 *
 * <p>It is a thread with a queue rather than an Akka actor, because it must keep time while a test has stopped Akka's
 * scheduler, and more finely than that scheduler's tick. With nothing dirty it sleeps until woken.
 */
public final class Aggregator {

    private final LocalNode node;
    private final Host host;
    private final SpawnThrottle throttle;
    private final Supplier<List<LocalActor<?>>> roots;
    private final BooleanSupplier waitsForJvm;
    private final Snapshotter snapshotter = new Snapshotter(this::offer);
    private final Queue<Object> events = new ConcurrentLinkedQueue<>();
    private final DirtyActors dirty;
    private final AtomicBoolean asleep = new AtomicBoolean(true);
    private final AtomicBoolean launched = new AtomicBoolean();
    private volatile @Nullable Thread thread;
    private volatile SnapshotExchange peers = SnapshotExchange.NONE;
    private volatile boolean running = true;

    // These belong to the thread.
    private final SnapshotSchedule schedule;
    private final Visits visits = new Visits(snapshotter, this::hurry);
    private Shard shard = newShard();
    private long nextScan;
    private long found;
    private long lastGc;
    private long peersDelay = Long.MAX_VALUE;

    private long nextChores;

    /** The event in hand, which a failure must not lose, and how often it has failed. */
    private @Nullable Object event;

    private int eventFailures;

    /** Set from a failure until the shard, which it may have left in any state, has been replaced. */
    private @Nullable Throwable failure;

    /** The actors of a shard that has been replaced, until all have been asked for whole snapshots. */
    private @Nullable List<ActorName> unasked;

    private record Stopped(LocalActor<?> actor) {}

    private record Call<V>(Supplier<V> task, CompletableFuture<V> result) implements Runnable {
        @Override
        public void run() {
            result.complete(task.get());
        }
    }

    /**
     * Makes an aggregator, whose thread starts when there is work.
     *
     * @param roots the actors that give no snapshots
     * @param waitsForJvm whether a collection by the JVM could free any actor
     */
    public Aggregator(LocalNode node, Supplier<List<LocalActor<?>>> roots, BooleanSupplier waitsForJvm) {
        this.node = node;
        this.roots = roots;
        this.waitsForJvm = waitsForJvm;
        host = node.host();
        dirty = node.dirty();
        throttle = new SpawnThrottle(node.settings(), node.counters());
        schedule = new SnapshotSchedule(node.settings(), host::nanoTime);
        nextScan = host.nanoTime();
        lastGc = nextScan;
        nextChores = nextScan;
        dirty.listen(this::wake);
        node.chores().listen(this::wake);
    }

    /** Comes before the first actor starts, if at all. */
    public void join(SnapshotExchange others) {
        peers = others;
    }

    public Snapshotter snapshotter() {
        return snapshotter;
    }

    public SpawnThrottle throttle() {
        return throttle;
    }

    /** A number that grows while any managed actor runs. */
    public long activity() {
        return visits.begun();
    }

    public void stopped(LocalActor<?> actor, boolean hasReported) {
        // Most actors that die young need no event: the thread finds them stopped when it hears of their birth.
        if (hasReported || !actor.endUnheard()) {
            offer(new Stopped(actor));
        }
    }

    /** Computes something on the aggregator's thread, after all that it has been told so far. */
    public <V> CompletableFuture<V> call(Supplier<V> task) {
        CompletableFuture<V> result = new CompletableFuture<>();
        offer(new Call<>(task, result));
        LockSupport.unpark(thread);
        return result;
    }

    /** Runs a task on the aggregator's thread by its next tick, and again if it runs out of memory. */
    public void execute(Runnable task) {
        offer(task);
    }

    /** Ends the current tick's pause. */
    public void hurry() {
        LockSupport.unpark(thread);
    }

    public boolean isRunning() {
        return running;
    }

    public void shutDown() {
        running = false;
        dirty.listen(null);
        LockSupport.unpark(thread);
    }

    // Two actor systems in one JVM can hold each other's refobs.
    private Shard newShard() {
        return new Shard(Target.OUTBOX, name -> name instanceof Target<?> target && target.node() == node);
    }

    private void offer(Object event) {
        if (running) {
            events.add(event);
            wake();
        }
    }

    void wake() {
        if (asleep.get() && asleep.compareAndSet(true, false)) {
            if (launched.compareAndSet(false, true)) {
                launch();
            } else {
                LockSupport.unpark(thread);
            }
        }
    }

    private void launch() {
        try {
            thread = host.start("aggregator", this::run);
        } catch (OutOfMemoryError noThread) {
            launched.set(false);
            asleep.set(true);
            node.failures().log("DRL: could not start the aggregator, and will try again", null, noThread);
        }
    }

    private void run() {
        // Whoever wakes us from now on must know whom.
        thread = Thread.currentThread();
        int streak = 0;
        long lastFailure = 0;
        while (running) {
            try {
                // Only shutDown ends the thread, and with the status set it could not sleep.
                Thread.interrupted();
                if (!step()) {
                    long now = System.nanoTime();
                    streak = now - lastFailure < Tuning.FAILURE_STREAK_NANOS ? streak + 1 : 1;
                    lastFailure = now;
                    Pause.afterFailures(streak);
                } else {
                    pause();
                }
            } catch (Throwable e) {
                // With the heap full, even the first call of a method can fail.
                failure = e;
            }
        }
        events.clear();
        dirty.drain(actor -> {});
    }

    /** One round of the thread's work. False if it failed, in which case the next begins with the repairs. */
    boolean step() {
        try {
            if (failure != null) {
                recover(failure);
            }
            work();
            return true;
        } catch (Throwable e) {
            failure = e;
            return false;
        }
    }

    private void work() {
        if (!node.chores().isEmpty() && host.nanoTime() - nextChores >= 0) {
            nextChores = host.nanoTime() + Tuning.CHORE_NANOS;
            node.chores().attemptAll();
        }
        int handled = 0;
        for (; handled < Tuning.EVENTS_PER_STEP && (event != null || (event = events.poll()) != null); handled++) {
            handle(event);
            event = null;
            eventFailures = 0;
        }

        visit(false);
        if (shard.hasCandidates() && (host.nanoTime() - nextScan >= 0 || throttle.isExceeded())) {
            scan();
        }
        if (handled < Tuning.EVENTS_PER_STEP && !shard.hasCandidates()) {
            throttle.aggregatorDone(visits, schedule.isEmpty());
        }
        node.counters().unreleased = shard.unreleased();
        peersDelay = peers.step();
        forceGcIfDue();
    }

    private void takeDirty() {
        int now = schedule.now();
        int time = Latencies.now();
        dirty.drain(actor -> {
            if (!actor.hear()) {
                forgetStopped(actor);
            } else {
                schedule.add(actor, now, time);
            }
        });
    }

    private void forgetStopped(LocalActor<?> actor) {
        shard.stopped(actor);
        peers.stopped(actor);
    }

    private void handle(Object event) {
        if (event instanceof Snapshot snapshot) {
            node.counters().snapshots.increment();
            if (shard.apply(snapshot)) {
                peers.reported(snapshot);
            } else {
                askForWhole(snapshot.actor());
            }
        } else if (event instanceof Stopped stopped) {
            forgetStopped(stopped.actor());
        } else {
            ((Runnable) event).run();
        }
    }

    private void pause() {
        if (!events.isEmpty()) {
            return;
        }
        if (hasWorkAhead()) {
            LockSupport.parkNanos(this, schedule.nanosToNextTick());
            return;
        }
        asleep.set(true);
        if (events.isEmpty() && dirty.isEmpty() && node.chores().isEmpty() && running) {
            long interval = node.settings().forceGcInterval().toNanos();
            long nanos = interval > 0 ? Math.min(interval, peersDelay) : peersDelay;
            if (nanos == Long.MAX_VALUE) {
                LockSupport.park(this);
            } else {
                LockSupport.parkNanos(this, nanos);
            }
        }
        asleep.set(false);
    }

    private boolean hasWorkAhead() {
        return !schedule.isEmpty()
                || !dirty.isEmpty()
                || !node.chores().isEmpty()
                || shard.hasCandidates()
                || visits.begun() != visits.finished();
    }

    private void forceGcIfDue() {
        long interval = node.settings().forceGcInterval().toNanos();
        if (interval > 0 && host.nanoTime() - lastGc >= interval) {
            if (waitsForJvm.getAsBoolean()) {
                System.gc();
            }
            lastGc = host.nanoTime();
        }
    }

    /** Starts again with an empty shard. An actor with no snapshot counts as live, so nothing goes wrongly meanwhile. */
    public void fail(Throwable cause) {
        node.failures().log("DRL: the aggregator failed, and rebuilds its snapshots", null, cause);
        // Any of this can fail too, and is then done again.
        List<ActorName> actors = unasked != null ? unasked : shard.actors();
        unasked = actors;
        shard = newShard();
        peers.shardReplaced();
        actors.forEach(Aggregator::askForWhole);
        unasked = null;
    }

    private void recover(Throwable cause) {
        fail(cause);
        if (event instanceof Snapshot snapshot) {
            askForWhole(snapshot.actor());
            event = null;
        } else if (event instanceof Call<?> call) {
            call.result().completeExceptionally(cause);
            event = null;
        } else if (event != null
                && (!(cause instanceof OutOfMemoryError) || ++eventFailures == Tuning.TRIES_FOR_MEMORY)) {
            event = null;
            eventFailures = 0;
        }
        failure = null;
    }

    private static void askForWhole(ActorName name) {
        if (name instanceof LocalActor<?> actor) {
            actor.notify(Notice.of(ActorState::wantWhole));
        }
    }

    // The rest is for tasks on the aggregator's thread.

    /** Begins the visits that are due, or all that are on the schedule. */
    void visit(boolean all) {
        takeDirty();
        schedule.take(schedule.now(), all, visits::add);
        visits.flush();
    }

    /** Scans now. Scans that find little take at most a third of the thread's time, unless spawns are waiting. */
    void scan() {
        long start = host.nanoTime();
        found = 0;
        if (node.settings().mode() == Mode.OBSERVE) {
            shard.observe(finalized -> Condemnation.flag(finalized, shard::version));
        } else {
            shard.scan(
                    finalized -> count(finalized, Condemnation.condemn(shard, finalized)),
                    (members, spared) -> count(members, peers.propose(members, spared)));
        }
        long end = host.nanoTime();
        node.counters().scanned(end - start);
        throttle.found(found, end);
        nextScan = end + 2 * Math.max(0, end - start - found * Tuning.NANOS_PER_CONDEMNED);
    }

    private List<ActorName> count(List<ActorName> finalized, List<ActorName> awake) {
        found += awake.isEmpty() ? finalized.size() : 0;
        return awake;
    }

    public boolean isSettled() {
        return !hasWorkAhead() && events.isEmpty() && peers.isSettled();
    }

    /** This node's actors, some more than once, except any whose first visit is under way. */
    public List<LocalActor<?>> actors() {
        takeDirty();
        List<LocalActor<?>> actors = new ArrayList<>(roots.get());
        actors.addAll(schedule.actors());
        for (ActorName name : shard.actors()) {
            if (name instanceof LocalActor<?> actor) {
                actors.add(actor);
            }
        }
        return actors;
    }

    Visits visits() {
        return visits;
    }

    public Shard shard() {
        return shard;
    }
}
