package io.drl.akka.internal.lease;

import akka.actor.typed.Behavior;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.lookup.ClassScan;
import io.drl.akka.internal.lookup.Finding;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Tuning;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** What the actors below {@code DRL.setupAll} share on one node. Nothing of it runs before the first. Thread-safe. */
public final class Guards {

    private final Leasing leasing;
    private final LocalNode node;
    private final LongSupplier activity;
    private final ClassScan scan;
    private final HeapThrottle throttle;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    /** The activity is a number that grows while any managed actor runs. */
    public Guards(Leasing leasing, LongSupplier activity) {
        this.leasing = leasing;
        this.activity = activity;
        node = leasing.node();
        scan = leasing.scan();
        throttle = new HeapThrottle(this::backlog, this::progress, node.counters().spawnStalls::increment);
    }

    public void begin() {
        // Whoever comes second must find parking begun too.
        leasing.beginParking();
        if (!begun.get() && begun.compareAndSet(false, true)) {
            scan.start(Pause::forMemory);
            // A runtime image made with jlink may lack the module.
            if (node.settings().setupAll().requestGc()
                    && ModuleLayer.boot().findModule("jdk.management").isPresent()) {
                leasing.unreachables().drive(new GcRequests(HotSpotCollector::new, this::figures));
            }
        }
    }

    /** Waits for the class files to be read, until when no child can be collected. */
    public void awaitScan(BooleanSupplier running) {
        if (begun.get()) {
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            scan.whenDone(() -> done.complete(true));
            while (!done.isDone() && running.getAsBoolean()) {
                Pause.nanos(Tuning.POLL_NANOS);
            }
        }
    }

    /** A new actor with a {@link Guard}, which its spawner must unpin once it has a lease. This may wait a little. */
    public <U> LeasedActor<U> newActor() {
        if (node.settings().mode() == Mode.COLLECT && node.settings().slowsSpawns()) {
            throttle.beforeSpawn();
        }
        begin();
        LeasedActor<U> actor = LeasedActor.guarded(leasing);
        actor.pin();
        return actor;
    }

    /** Whether a behavior would fail under our context. That is logged once. */
    public boolean needsAkkaContext(Behavior<?> unstarted) {

        Finding finding = BehaviorNames.search(unstarted, scan::classicContext);
        if (finding != null && warned.add(finding.className())) {
            Problems.runsUnmanaged(finding.className(), finding.call());
        }
        return finding != null;
    }

    // Until the scan is done, parents keep all their children.
    private long backlog() {
        Counters counters = node.counters();
        long unsettled = scan.isDone() ? counters.guards.sum() - counters.guardsSettled.sum() : counters.alive();
        return unsettled + counters.condemned() - counters.finished.sum();
    }

    private long progress() {
        return node.counters().guardsSettled.sum() + node.counters().finished.sum();
    }

    private GcRequests.Figures figures() {
        Counters counters = node.counters();
        long moved = counters.borrowed.sum() + counters.repaid.sum();
        long waiting = counters.parked.sum() + leasing.exposures().size() + counters.borrowing.sum();
        // Until the scan is done, a request would find nothing, and so put off the next.
        return new GcRequests.Figures(
                scan.isDone() ? waiting : 0,
                counters.started.sum() + moved,
                counters.collected.sum() + counters.collectable.sum() + counters.returned.sum(),
                moved + activity.getAsLong());
    }
}
