package io.drl.sample.paths;

import akka.actor.ActorPath;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/**
 * The root actor. It builds the graph out of actors, offers the source a distance of zero, and forgets every refob.
 *
 * <p>From then on only offers under way keep the vertices alive. When none is left they are garbage, cycles and all,
 * and the collector stops them. Nothing here detects that the computation has ended: {@code Terminated} says so.
 */
final class Coordinator {
    /** The tracer cannot see into an unfinished future, and without the annotation would keep all our refobs. */
    @Untraced
    record Job(Graph graph, int source, CompletableFuture<List<Vertex.Report>> reports) {}

    private final Job job;

    /** Vertex numbers by path. Unlike a refob, a path keeps nothing alive. */
    private final Map<ActorPath, Integer> running = new HashMap<>();

    private final Map<Integer, Vertex.Report> reports = new HashMap<>();

    private Coordinator(Job job) {
        this.job = job;
    }

    static Behavior<Vertex.Report> create(Job job) {
        return DRL.setup(ctx -> new Coordinator(job).start(ctx));
    }

    private Behavior<Vertex.Report> start(DrlContext<Vertex.Report> ctx) {
        // The refobs live in this local variable only, so returning is what lets go of them.
        List<Refob<Vertex.Command>> vertices = spawnVertices(ctx);
        for (int number = 0; number < vertices.size(); number++) {
            List<Vertex.Neighbour> neighbours = job.graph().edgesFrom(number).stream()
                    .map(edge -> new Vertex.Neighbour(vertices.get(edge.to()), edge.weight()))
                    .toList();
            vertices.get(number).tell(new Vertex.Connect(neighbours));
        }
        vertices.get(job.source()).tell(new Vertex.Offer(BigDecimal.ZERO));

        return Behaviors.receive(Vertex.Report.class)
                .onAnyMessage(this::onReport)
                .onSignal(ChildFailed.class, failed -> fail(failed, "failed: " + failed.getCause()))
                .onSignal(Terminated.class, this::onTerminated)
                .build();
    }

    private List<Refob<Vertex.Command>> spawnVertices(DrlContext<Vertex.Report> ctx) {
        List<Refob<Vertex.Command>> vertices = new ArrayList<>();
        for (int number = 0; number < job.graph().vertexCount(); number++) {
            // Named by number, because a vertex's name is arbitrary text and an actor's is not.
            Refob<Vertex.Command> vertex = ctx.spawn(Vertex.create(number, ctx.getSelf()), "vertex-" + number);
            ctx.watch(vertex); // This does not hold the vertex.
            running.put(vertex.path(), number);
            vertices.add(vertex);
        }
        return vertices;
    }

    private Behavior<Vertex.Report> onReport(Vertex.Report report) {
        reports.put(report.vertex(), report);
        return Behaviors.same();
    }

    private Behavior<Vertex.Report> onTerminated(Terminated terminated) {
        // What an actor sends from PostStop arrives before its Terminated.
        if (!reports.containsKey(numberOf(terminated))) {
            return fail(terminated, "stopped without reporting its distance");
        }
        running.remove(terminated.getRef().path());
        if (running.isEmpty()) {
            job.reports().complete(List.copyOf(reports.values()));
        }
        return Behaviors.same();
    }

    private Behavior<Vertex.Report> fail(Terminated terminated, String how) {
        String name = job.graph().names().get(numberOf(terminated));
        job.reports().completeExceptionally(new Failure("the actor for vertex " + Text.quote(name) + " " + how));
        return Behaviors.same();
    }

    private int numberOf(Terminated terminated) {
        return Objects.requireNonNull(running.get(terminated.getRef().path()));
    }
}
