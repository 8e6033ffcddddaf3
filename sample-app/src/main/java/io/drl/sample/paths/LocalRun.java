package io.drl.sample.paths;

import akka.actor.typed.ActorSystem;
import io.drl.akka.DRL;
import io.drl.sample.graph.Distances;
import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Terminal;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs the actors in this JVM, in an actor system that lasts for one computation. */
final class LocalRun implements Solver {
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(1);

    private final Terminal terminal;

    LocalRun(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Outcome solve(Graph graph, int source) {
        CompletableFuture<List<Vertex.Report>> pending = new CompletableFuture<>();
        ActorSystem<?> system =
                ActorSystem.create(Coordinator.create(new Coordinator.Job(graph, source, pending)), "paths");
        try {
            system.getWhenTerminated()
                    .thenRun(() -> pending.completeExceptionally(
                            new Failure("the actor system stopped before the computation ended")));
            List<Vertex.Report> reports = awaitShowingProgress(pending, system);
            return outcome(
                    graph, reports, Instant.now(), DRL.get(system).stats().collectedActors());
        } finally {
            system.terminate();
            system.getWhenTerminated().toCompletableFuture().join();
        }
    }

    private <T> T awaitShowingProgress(CompletableFuture<T> pending, ActorSystem<?> system) {
        while (true) {
            try {
                return pending.get(PROGRESS_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                // Only the cue for a line of progress: the wait has no limit.
                var stats = DRL.get(system).stats();
                terminal.line("  %,d actors alive, %,d collected", stats.managedActors(), stats.collectedActors());
            } catch (ExecutionException failed) {
                throw failed.getCause() instanceof Failure failure ? failure : new IllegalStateException(failed);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new Failure("interrupted", interrupted);
            }
        }
    }

    private static Outcome outcome(Graph graph, List<Vertex.Report> reports, Instant ended, long collected) {
        Map<Integer, BigDecimal> distances = new HashMap<>();
        long messages = 0;
        Instant lastMessage = Instant.EPOCH;
        for (Vertex.Report report : reports) {
            if (report.distance() != null) {
                distances.put(report.vertex(), report.distance());
            }
            messages += report.messages();
            if (report.lastMessage().isAfter(lastMessage)) {
                lastMessage = report.lastMessage();
            }
        }
        return new Outcome(
                Distances.of(graph, distances),
                reports.size(),
                collected,
                messages,
                Duration.between(lastMessage, ended));
    }
}
