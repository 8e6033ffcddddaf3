package io.drl.console.watch;

import io.drl.console.attach.AttachFailure;
import io.drl.console.report.CollectorClient;
import io.drl.console.report.Figures;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Semaphore;
import javax.management.JMException;
import org.jspecify.annotations.Nullable;

/** What is known of one actor system. It outlasts connections. Its JVM's poller writes it, and any thread reads it. */
public final class Node {
    private final String id;
    private final String system;
    private final Deque<Sample> samples = new ArrayDeque<>();
    private final Reports reports = new Reports(task -> Threads.start("report", task), System::nanoTime);
    private final Semaphore search = new Semaphore(1);
    private Figures figures;
    private String problem = "";

    /** Null while the node is gone. */
    private volatile @Nullable CollectorClient client;

    /** A point of the charts, at a time in milliseconds since the epoch. A figure that the node lacks is null. */
    public record Sample(
            long at,
            @Nullable Number managed,
            @Nullable Number unmanaged,
            @Nullable Number collected,
            @Nullable Number collectable) {}

    /**
     * How a node stands.
     *
     * @param status up, silent or gone
     * @param problem why it is gone, or empty
     * @param figures the last that it gave
     */
    public record Summary(String id, String system, String target, String status, String problem, Figures figures) {}

    Node(String id, String system, Figures first) {
        this.id = id;
        this.system = system;
        figures = first;
    }

    /** Oldest first. */
    public synchronized List<Sample> samples() {
        return List.copyOf(samples);
    }

    /** The latest report, without waiting. It starts the next one, if that is due. */
    public Reports.View report() {
        CollectorClient current = client;
        if (current != null) {
            reports.refreshIfDue(current::report);
        }
        return reports.view();
    }

    /** Waits for the node's words on one actor, or says why there are none. */
    public String whyAlive(String path) {
        CollectorClient current = client;
        if (current == null) {
            return "The node is gone, so it cannot be asked.";
        } else if (!search.tryAcquire()) {
            return "The node is still busy with an earlier search. Try again in a moment.";
        }
        try {
            return current.whyAlive(path);
        } catch (IOException | JMException | RuntimeException e) {
            return "The node gave no answer: " + AttachFailure.reason(e);
        } finally {
            search.release();
        }
    }

    String id() {
        return id;
    }

    @Nullable
    CollectorClient client() {
        return client;
    }

    synchronized Summary summary(String target, boolean silent) {
        return new Summary(id, system, target, client == null ? "gone" : silent ? "silent" : "up", problem, figures);
    }

    synchronized void answered(CollectorClient through, Figures now) {
        if (client == null) {
            reports.forget();
        }
        client = through;
        problem = "";
        figures = now;
        samples.addLast(new Sample(
                System.currentTimeMillis(),
                now.numbers().get("ManagedActors"),
                now.numbers().get("UnmanagedActors"),
                now.numbers().get("CollectedActors"),
                now.numbers().get("CollectableActors")));
        if (samples.size() > Tuning.SAMPLES_KEPT) {
            samples.removeFirst();
        }
    }

    synchronized void lost(String why) {
        client = null;
        problem = why;
    }
}
