package io.drl.sample.paths;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.sample.cluster.Wire;
import io.drl.sample.graph.Distances;
import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Text;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/**
 * The root actor that builds the graph out of the {@link Host}s' vertices, offers the source a distance of zero, and
 * forgets every refob.
 *
 * <p>From then on only offers under way keep the vertices alive. When none is left they are garbage, cycles and all,
 * and the collector stops them. Nothing here detects that the computation has ended: {@code Terminated} says so.
 */
final class Coordinator {
    /** With the longest weights, this many fill about half of Artery's 256 KiB frame. */
    static final int NEIGHBOURS_PER_MESSAGE = 200;

    sealed interface Command extends Wire {}

    record Spawned(int number, Refob<Vertex.Command> vertex) implements Command {}

    record Stopped(Vertex.Report report) implements Command {}

    record Failed(int vertex, String how) implements Command {}

    /** Every vertex on a node has terminated. */
    record Finished(Outcome.OnNode node) implements Command {}

    /** The tracer cannot see into an unfinished future, and without the annotation would keep all our refobs. */
    @Untraced
    record Job(Graph graph, int source, int nodes, CompletableFuture<Outcome> outcome) {}

    private final Job job;
    private final Map<Integer, Refob<Vertex.Command>> vertices = new HashMap<>();
    private final Map<Integer, BigDecimal> distances = new HashMap<>();
    private final SortedMap<Integer, Outcome.OnNode> finished = new TreeMap<>();
    private Instant lastMessage = Instant.EPOCH;

    private Coordinator(Job job) {
        this.job = job;
    }

    static Behavior<Command> create(Job job) {
        return DRL.setup(ctx -> new Coordinator(job).behavior());
    }

    private Behavior<Command> behavior() {
        return Behaviors.receive(Command.class)
                .onMessage(Spawned.class, this::onSpawned)
                .onMessage(Stopped.class, stopped -> onReport(stopped.report()))
                .onMessage(Failed.class, this::onFailed)
                .onMessage(Finished.class, message -> onFinished(message.node()))
                .build();
    }

    private Behavior<Command> onSpawned(Spawned spawned) {
        vertices.put(spawned.number(), spawned.vertex());
        if (vertices.size() == job.graph().vertexCount()) {
            vertices.keySet().forEach(this::connect);
            vertex(job.source()).tell(new Vertex.Offer(BigDecimal.ZERO));
            vertices.clear(); // This is what lets go of them.
        }
        return Behaviors.same();
    }

    private void connect(int number) {
        List<Vertex.Neighbour> neighbours = job.graph().edgesFrom(number).stream()
                .map(edge -> new Vertex.Neighbour(vertex(edge.to()), edge.weight()))
                .toList();
        int from = 0;
        do {
            int to = Math.min(from + NEIGHBOURS_PER_MESSAGE, neighbours.size());
            vertex(number).tell(new Vertex.Connect(List.copyOf(neighbours.subList(from, to))));
            from = to;
        } while (from < neighbours.size());
    }

    private Refob<Vertex.Command> vertex(int number) {
        return Objects.requireNonNull(vertices.get(number), "no such vertex");
    }

    private Behavior<Command> onReport(Vertex.Report report) {
        if (report.distance() != null) {
            distances.put(report.vertex(), report.distance());
        }
        if (report.lastMessage().isAfter(lastMessage)) {
            lastMessage = report.lastMessage();
        }
        return Behaviors.same();
    }

    private Behavior<Command> onFinished(Outcome.OnNode node) {
        finished.put(node.number(), node);
        if (finished.size() == job.nodes()) {
            Duration detection = Duration.between(lastMessage, Instant.now());
            job.outcome()
                    .complete(new Outcome(
                            Distances.of(job.graph(), distances), List.copyOf(finished.values()), detection));
        }
        return Behaviors.same();
    }

    private Behavior<Command> onFailed(Failed failed) {
        String name = Text.quote(job.graph().names().get(failed.vertex()));
        job.outcome().completeExceptionally(new Failure("the actor for vertex " + name + " " + failed.how()));
        return Behaviors.same();
    }
}
