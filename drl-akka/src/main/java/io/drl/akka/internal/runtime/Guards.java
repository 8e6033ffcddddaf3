package io.drl.akka.internal.runtime;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import io.drl.akka.internal.bridge.OutsideSpawner;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.lease.GcRequests;
import io.drl.akka.internal.lease.HeapThrottle;
import io.drl.akka.internal.lease.HotSpotCollector;
import io.drl.akka.internal.lookup.ClassScan;
import io.drl.akka.internal.lookup.Finding;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What the actors below {@code DRL.setupAll} share on one node. Nothing of it runs before the first. Thread-safe. */
public final class Guards {
    private static final long POLL_NANOS = 1_000_000;

    private final Collector collector;
    private final ClassScan scan;
    private final HeapThrottle throttle;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private volatile @Nullable OutsideSpawner spawner;

    Guards(Collector collector) {
        this.collector = collector;
        scan = new ClassScan(
                ((ExtendedActorSystem) collector.system().classicSystem())
                        .dynamicAccess()
                        .classLoader(),
                collector.settings().setupAll().ignoredLookUps(),
                collector.system().name() + "-drl-scan");
        throttle = new HeapThrottle(this::backlog, this::progress, collector.counters().spawnStalls::increment);
    }

    ClassScan scan() {
        return scan;
    }

    void begin() {
        if (!begun.get() && begun.compareAndSet(false, true)) {
            scan.start();
            collector.beginParking();
            // A runtime image made with jlink may lack the module.
            if (collector.settings().setupAll().requestGc()
                    && ModuleLayer.boot().findModule("jdk.management").isPresent()) {
                collector.unreachables().drive(new GcRequests(HotSpotCollector::new, this::figures));
            }
        }
    }

    /** Waits for the class files to be read, until when no child can be collected. */
    void awaitScan() {
        if (begun.get()) {
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            scan.whenDone(() -> done.complete(true));
            while (!done.isDone() && collector.aggregator().isRunning()) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    /** A new actor with a {@link Guard}, which its spawner must unpin once it has a lease. This may wait a little. */
    <U> LocalActor<U> newActor() {
        if (collector.settings().mode() == Mode.COLLECT && collector.settings().slowsSpawns()) {
            throttle.beforeSpawn();
        }
        begin();
        LocalActor<U> actor = LocalActor.guarded(collector);
        actor.pin();
        return actor;
    }

    /** Whether a behavior that the user has not wrapped would fail under our context. That is logged once. */
    boolean needsAkkaContext(Behavior<?> unstarted) {
        if (Startup.withoutInterceptors(unstarted) instanceof Setup) {
            return false;
        }
        Finding finding = BehaviorNames.search(unstarted, scan::classicContext);
        if (finding != null && warned.add(finding.className())) {
            Problems.runsUnmanaged(finding.className(), finding.call());
        }
        return finding != null;
    }

    /** {@code DRL.spawn}. */
    public <U> akka.actor.typed.ActorRef<U> spawn(Behavior<U> behavior, Props props) {
        OutsideSpawner parent = spawner();
        if (collector.settings().mode() == Mode.OFF || needsAkkaContext(behavior)) {
            return Refs.typed(parent.spawn(behavior, props));
        }
        LocalActor<U> actor = newActor();

        ActorState state = new ActorState(actor, new Knowledge(actor), null);
        state.pathHash = CollectedPaths.hash(parent.ref().path());
        state.manageAll();
        try {
            actor.bind(parent.spawn(new Spawned<>(state, behavior), props));
            collector.counters().guards.increment();
            return Objects.requireNonNull(actor.lease(actor.ref(), () -> "DRL.spawn"));
        } finally {
            actor.unpin();
        }
    }

    private OutsideSpawner spawner() {
        OutsideSpawner made = spawner;
        return made != null ? made : makeSpawner();
    }

    private synchronized OutsideSpawner makeSpawner() {
        OutsideSpawner made = spawner;
        if (made == null) {
            made = new OutsideSpawner(collector.system());
            spawner = made;
        }
        return made;
    }

    // Until the scan is done, parents keep all their children.
    private long backlog() {
        Counters counters = collector.counters();
        long unsettled = scan.isDone() ? counters.guards.sum() - counters.guardsSettled.sum() : counters.alive();
        return unsettled + counters.condemned() - counters.finished.sum();
    }

    private long progress() {
        return collector.counters().guardsSettled.sum()
                + collector.counters().finished.sum();
    }

    private GcRequests.Figures figures() {
        Counters counters = collector.counters();
        return new GcRequests.Figures(
                counters.parked.sum() + collector.exposedActors(),
                counters.started.sum(),
                counters.collected.sum() + counters.collectable.sum(),
                collector.aggregator().visits().begun());
    }
}
