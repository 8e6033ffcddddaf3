package io.drl.akka.testkit;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.DRL;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.census.Newcomers;
import io.drl.akka.internal.monitor.Monitor;
import io.drl.akka.internal.node.Collector;
import java.lang.ref.Cleaner;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Asserts that an actor is, or is not, collected. Each assertion runs the collector itself, so a test needs no sleep,
 * and none uses Akka's scheduler, so they work under {@code ManualTime}.
 *
 * <p>An actor is named by its path, because a test cannot hold a refob and a path keeps nothing alive. A kit is
 * immutable. Call it from the test's thread, not from an actor.
 *
 * <pre>{@code
 * DrlTestKit drl = DrlTestKit.create(testKit.system());
 * drl.assertAlive(session);
 * manager.tell(new Close());
 * drl.assertCollected(session);
 * }</pre>
 */
public final class DrlTestKit {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);
    private static final long FIRST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long LONGEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int FINDINGS_SHOWN = 5;
    private static final Cleaner CLEANER = Cleaner.create();

    private final Collector collector;
    private final boolean systemGc;

    private DrlTestKit(Collector collector, boolean systemGc) {
        this.collector = collector;
        this.systemGc = systemGc;
    }

    /**
     * A kit for the actors that run in this system. Create it before they stop: from then on the system remembers
     * how each of them ended. It never calls {@link System#gc}.
     *
     * @throws IllegalArgumentException for the system of a {@code BehaviorTestKit}, which runs no actors
     */
    public static DrlTestKit create(ActorSystem<?> system) {
        if (!Refs.isRealSystem(Objects.requireNonNull(system, "system"))) {
            throw new IllegalArgumentException("DRL: nothing is collected under BehaviorTestKit. Use ActorTestKit.");
        }
        Collector collector = Collector.of(system);
        collector.collectedPaths().keepAll();
        return new DrlTestKit(collector, false);
    }

    /**
     * A kit whose assertions call {@link System#gc} first. Use it for an actor whose plain {@code ActorRef} got out,
     * which stays until the JVM finds that reference unreachable.
     */
    public DrlTestKit withSystemGc() {
        return new DrlTestKit(collector, true);
    }

    /** As {@link #assertCollected(ActorPath, Duration)}, with a timeout of ten seconds. */
    public void assertCollected(ActorPath actor) {
        assertCollected(actor, DEFAULT_TIMEOUT);
    }

    /**
     * Returns as soon as the collector has stopped the actor and its {@code PostStop} is over.
     *
     * @param timeout how long the actor may take to finish its work, in real time
     * @throws AssertionError if it is still alive by then, has stopped in another way, or never existed
     */
    public void assertCollected(ActorPath actor, Duration timeout) {
        Objects.requireNonNull(actor, "actor");
        long deadline = System.nanoTime() + timeout.toNanos();
        ActorRef running = Refs.running(collector.system(), actor);
        for (long pause = FIRST_PAUSE_NANOS; running != null; pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS)) {
            collect();
            running = Refs.running(collector.system(), actor);
            if (running != null) {
                if (System.nanoTime() - deadline >= 0 || Thread.currentThread().isInterrupted()) {
                    throw failure(
                            actor, "collected", "it is alive after " + timeout.toMillis() + " ms. " + why(running));
                }
                LockSupport.parkNanos(pause);
            }
        }
        if (!collector.collectedPaths().wasCollected(actor)) {
            throw failure(actor, "collected", absence(actor));
        }
    }

    /**
     * Collects all the garbage that there is now, and checks that the actor is still running.
     *
     * @throws AssertionError if it was collected, has stopped in another way, or never existed
     */
    public void assertAlive(ActorPath actor) {
        Objects.requireNonNull(actor, "actor");
        // A collected actor may have had the last plain reference to another, so the JVM has to look again.
        long deadline = System.nanoTime() + DEFAULT_TIMEOUT.toNanos();
        int fruitless = 0;
        do {
            long before = collector.counters().collected.sum();
            collect();
            fruitless = collector.counters().collected.sum() == before ? fruitless + 1 : 0;
        } while (systemGc && fruitless < 2 && System.nanoTime() - deadline < 0);
        boolean running = Refs.running(collector.system(), actor) != null;
        if (collector.collectedPaths().wasCollected(actor) && (!running || Refs.uid(actor) != 0)) {
            throw failure(actor, "alive", "it was collected: no live actor held it, and it waited for nothing.");
        } else if (!running) {
            throw failure(actor, "alive", absence(actor));
        }
    }

    /** As {@link #assertLeavesNoActor(Runnable, Duration)}, with a timeout of ten seconds. */
    public void assertLeavesNoActor(Runnable block) {
        assertLeavesNoActor(block, DEFAULT_TIMEOUT);
    }

    /**
     * Runs the block, and returns as soon as every actor that has started since is gone: collected, or stopped in any other
     * way. Unmanaged actors, streams and materializers count. Test probes do not, nor do the actors that Akka's modules
     * start for themselves. The block must wait for the work that it starts.
     *
     * @param timeout how long the actors may take to go, in real time
     * @throws AssertionError with the findings on those that are left
     */
    public void assertLeavesNoActor(Runnable block, Duration timeout) {
        Objects.requireNonNull(block, "block");
        Newcomers newcomers = new Newcomers(collector.system());
        block.run();
        long deadline = System.nanoTime() + timeout.toNanos();
        for (long pause = FIRST_PAUSE_NANOS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS)) {
            collect();
            long left = newcomers.count();
            if (left == 0) {
                return;
            } else if (System.nanoTime() - deadline >= 0
                    || Thread.currentThread().isInterrupted()) {
                throw new AssertionError("DRL: expected no actor to be left, but " + left + (left == 1 ? " is" : " are")
                        + " alive after " + timeout.toMillis() + " ms."
                        + (systemGc ? "" : " If plain ActorRefs got out, use withSystemGc().") + "\n"
                        + Monitor.of(collector.system()).explain(newcomers, FINDINGS_SHOWN));
            }
            LockSupport.parkNanos(pause);
        }
    }

    private void collect() {
        if (systemGc) {
            CountDownLatch noticed = new CountDownLatch(1);
            CLEANER.register(new Object(), noticed::countDown);
            System.gc();
            await(noticed);
        }
        collector.collectNow();
    }

    private static void await(CountDownLatch noticed) {
        try {
            if (!noticed.await(DEFAULT_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new AssertionError("DRL: System.gc() had no effect. Run without -XX:+DisableExplicitGC.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("DRL: interrupted while waiting for the JVM to collect", e);
        }
    }

    private String why(ActorRef running) {
        if (collector.roots().known(running) != null) {
            return "It is a root, which is never collected: spawn it from a managed actor.";
        } else if (Shell.turnsOf(running) == null && !Startup.isStarting(running)) {
            return "It is not managed: wrap its behavior, and its parent's, in DRL.setup, or an ancestor's in DRL.setupAll.";
        }
        return "A live actor holds it, it has a child or waits for something, or a plain ActorRef to it is "
                + (systemGc
                        ? "still reachable, perhaps from the test."
                        : "out. For that last case, use withSystemGc().")
                + "\n" + DRL.get(collector.system()).whyAlive(running.path().toSerializationFormat());
    }

    // Only a path that was taken from a reference has a uid.
    private String absence(ActorPath actor) {
        String system = collector.system().name();
        if (!actor.address().system().equals(system)) {
            return "it never existed in the actor system " + system + ".";
        } else if (collector.collectedPaths().hasEnded(actor)) {
            return "it stopped by itself, failed, or was stopped by its parent.";
        }
        return Refs.uid(actor) != 0
                ? "it stopped by itself before this kit was created, or was not managed."
                : "it never existed as a managed actor since this kit was created.";
    }

    private static AssertionError failure(ActorPath actor, String expected, String found) {
        return new AssertionError("DRL: expected " + actor + " to be " + expected + ", but " + found);
    }
}
