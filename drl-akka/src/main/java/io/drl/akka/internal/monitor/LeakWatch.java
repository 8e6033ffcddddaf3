package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.census.Group;
import io.drl.akka.internal.census.Trends;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.settings.Tuning;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Counts a node's actors now and then, on a thread of its own, and warns once of each finding that keeps growing. */
final class LeakWatch implements Runnable {
    private static final long FIRST_REST = TimeUnit.SECONDS.toNanos(1);

    private final Collector collector;
    private final Trends trends;
    private final long interval;
    private final CountDownLatch terminated = new CountDownLatch(1);

    /** How many more reports each growing group is worth. */
    private final Map<Group, Integer> looksLeft = new HashMap<>();

    private final long betweenLooks;
    private long nextLook = System.nanoTime();
    private final Set<String> titles = new HashSet<>();

    private LeakWatch(Collector collector, Trends trends, Duration after) {
        this.collector = collector;
        this.trends = trends;
        interval = after.toNanos() / Tuning.WATCH_COUNTS;
        betweenLooks = after.toNanos() / Tuning.WATCH_LOOKS;
    }

    /** Gives what ends it. The scheduler is not used, since a test may be driving that by hand. */
    static Runnable start(Collector collector, Trends trends, Duration after) {
        LeakWatch watch = new LeakWatch(collector, trends, after);
        Thread thread = new Thread(watch, collector.system().name() + "-drl-watch");
        thread.setDaemon(true);
        thread.start();
        return watch.terminated::countDown;
    }

    @Override
    public void run() {
        // The first counts come sooner, so that an early report has something to say.
        long least = Math.min(FIRST_REST, interval);
        long lastCost = 0;
        for (long rest = least; !awaitEnd(rest); ) {
            long start = workDone();
            long cost = 0;
            try {
                Survey.count(collector, trends, 0);
                cost = workDone() - start;
                warn();
            } catch (LocalPortraits.Unavailable busy) {
                // The next count tries again.
            } catch (RuntimeException | Error e) {
                collector.node().failures().log("DRL: the leak watch failed, and will try again", null, e);
            }
            least = Math.min(2 * least, interval);
            // One slow count is class loading, not size.
            rest = Math.max(least, Tuning.WATCH_REST * (Math.min(cost, lastCost) - Tuning.WATCH_FREE_NANOS));
            lastCost = cost;
        }
    }

    /** This thread's CPU time, so that a busy machine does not put the next count off. The clock will do without it. */
    private static long workDone() {
        long cpu = ModuleLayer.boot().findModule("java.management").isPresent()
                        && ManagementFactory.getThreadMXBean().isCurrentThreadCpuTimeSupported()
                ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
                : -1;
        return cpu >= 0 ? cpu : System.nanoTime();
    }

    private boolean awaitEnd(long nanos) {
        try {
            return terminated.await(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException notOurs) {
            return false;
        }
    }

    private void warn() {
        Set<Group> growing = trends.growing();
        growing.removeIf(group -> looksLeft.getOrDefault(group, Tuning.WATCH_LOOKS) == 0);
        if (growing.isEmpty() || System.nanoTime() - nextLook < 0) {
            return;
        }
        Survey survey = Survey.ofAll(collector, trends);
        for (Group group : growing) {
            List<Ranked> findings = survey.growingIn(group);
            looksLeft.put(group, findings.isEmpty() ? looksLeft.getOrDefault(group, Tuning.WATCH_LOOKS) - 1 : 0);
            for (Ranked finding : findings) {
                if (titles.add(finding.title())) {
                    Problems.LOG.warn(
                            "DRL: these actors of {} keep growing in number, and may be a leak. This is said once.\n   {}",
                            collector.system().name(),
                            finding.toString().stripTrailing());
                }
            }
        }
        nextLook = System.nanoTime() + betweenLooks;
    }
}
