package io.drl.console.watch;

import io.drl.console.attach.AttachFailure;
import io.drl.console.report.Report;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One node's latest report. It has no timer: a page that asks starts the next one, if that is due. So no page means no
 * reports, and many pages mean no more than one does. Any thread may use it.
 */
public final class Reports {
    private final Executor executor;
    private final LongSupplier nanoTime;
    private @Nullable Report latest;
    private String problem = "";
    private boolean running;
    private long dueNanos;

    /**
     * What there is to show.
     *
     * @param report null until the first has come
     * @param problem why the last attempt failed, or empty
     */
    public record View(@Nullable Report report, String problem, boolean running, long dueInMillis) {}

    Reports(Executor executor, LongSupplier nanoTime) {
        this.executor = executor;
        this.nanoTime = nanoTime;
        dueNanos = nanoTime.getAsLong();
    }

    synchronized void refreshIfDue(Callable<Report> source) {
        if (!running && nanoTime.getAsLong() - dueNanos >= 0) {
            running = true;
            executor.execute(() -> take(source));
        }
    }

    /** Drops what an earlier run of the node said. After a failure the pause stands: the report may have caused it. */
    synchronized void forget() {
        latest = null;
        if (problem.isEmpty()) {
            dueNanos = nanoTime.getAsLong();
        }
    }

    synchronized View view() {
        return new View(latest, problem, running, Math.max(0, (dueNanos - nanoTime.getAsLong()) / 1_000_000));
    }

    private void take(Callable<Report> source) {
        long start = nanoTime.getAsLong();
        try {
            finish(start, source.call(), "");
        } catch (Exception e) {
            finish(start, null, AttachFailure.reason(e));
        }
    }

    private synchronized void finish(long startNanos, @Nullable Report report, String failure) {
        long now = nanoTime.getAsLong();
        Duration pause = Duration.ofNanos(now - startNanos).multipliedBy(Tuning.REPORT_PAUSE_FACTOR);
        dueNanos = now + Math.max(pause.toNanos(), Tuning.LEAST_REPORT_PAUSE.toNanos());
        latest = report == null ? latest : report;
        problem = failure;
        running = false;
    }
}
