package io.drl.sample.paths;

import akka.actor.ActorPath;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The root actor that spawns one node's vertices, hands their refobs to the coordinator, and watches them stop.
 *
 * <p>The coordinator could watch them itself, but Akka flushes the connection before each remote {@code Terminated}.
 */
final class Host {
    private final DrlContext<Vertex.Report> ctx;
    private final Share share;
    private final Refob<Coordinator.Command> coordinator;

    /** Vertex numbers by path. Unlike a refob, a path keeps nothing alive. */
    private final Map<ActorPath, Integer> running = new HashMap<>();

    private final Map<Integer, Vertex.Report> reports = new HashMap<>();
    private long messages;

    private Host(DrlContext<Vertex.Report> ctx, Share share, Refob<Coordinator.Command> coordinator) {
        this.ctx = ctx;
        this.share = share;
        this.coordinator = coordinator;
    }

    static Behavior<Vertex.Report> create(Share share, Refob<Coordinator.Command> coordinator) {
        return DRL.setup(ctx -> new Host(ctx, share, coordinator).start());
    }

    private Behavior<Vertex.Report> start() {
        for (int number : share.vertexNumbers()) {
            // Named by number, because a vertex's name is arbitrary text and an actor's is not.
            Refob<Vertex.Command> vertex = ctx.spawn(Vertex.create(number, ctx.getSelf()), "vertex-" + number);
            ctx.watch(vertex); // This does not hold the vertex.
            running.put(vertex.path(), number);
            coordinator.tell(new Coordinator.Spawned(number, vertex));
        }
        finishIfNoneRuns(); // A small graph may leave a node without a vertex.

        return Behaviors.receive(Vertex.Report.class)
                .onAnyMessage(this::onReport)
                .onSignal(ChildFailed.class, failed -> fail(failed, "failed: " + failed.getCause()))
                .onSignal(Terminated.class, this::onTerminated)
                .build();
    }

    private Behavior<Vertex.Report> onReport(Vertex.Report report) {
        reports.put(report.vertex(), report);
        return Behaviors.same();
    }

    private Behavior<Vertex.Report> onTerminated(Terminated terminated) {
        // What an actor sends from PostStop arrives before its Terminated.
        Vertex.Report report = reports.remove(numberOf(terminated));
        if (report == null) {
            return fail(terminated, "stopped without reporting its distance");
        }
        coordinator.tell(new Coordinator.Stopped(report));
        messages += report.messages();
        running.remove(terminated.getRef().path());
        finishIfNoneRuns();
        return Behaviors.same();
    }

    private void finishIfNoneRuns() {
        if (running.isEmpty()) {
            ActorSystem<?> system = ctx.getActorContext().getSystem();
            coordinator.tell(new Coordinator.Finished(new Outcome.OnNode(
                    share.node(),
                    ProcessHandle.current().pid(),
                    share.vertexNumbers().size(),
                    DRL.get(system).stats().collectedActors(),
                    messages)));
        }
    }

    private Behavior<Vertex.Report> fail(Terminated terminated, String how) {
        coordinator.tell(new Coordinator.Failed(numberOf(terminated), how));
        return Behaviors.same();
    }

    private int numberOf(Terminated terminated) {
        return Objects.requireNonNull(running.get(terminated.getRef().path()));
    }
}
