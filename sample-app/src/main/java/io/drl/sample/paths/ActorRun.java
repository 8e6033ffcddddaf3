package io.drl.sample.paths;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.sample.cluster.ChildJvms;
import io.drl.sample.cluster.LoopbackCluster;
import io.drl.sample.cluster.Node;
import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Terminal;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Runs the actors on nodes that last for one computation. This JVM is node 1, and if it is alone it opens no port. */
final class ActorRun implements Solver {
    static final String SYSTEM_NAME = "paths";

    /** How often a vertex improves depends on scheduling, so this is a wide margin and no bound. */
    private static final long BACKLOG_PER_EDGE = 32;

    private final Terminal terminal;
    private final int nodes;

    ActorRun(Terminal terminal, int nodes) {
        this.terminal = terminal;
        this.nodes = nodes;
    }

    @Override
    public Outcome solve(Graph graph, int source) {
        Coordinator.Job job = new Coordinator.Job(graph, source, nodes, new CompletableFuture<>());
        return nodes == 1 ? alone(job) : inCluster(job);
    }

    private Outcome alone(Coordinator.Job job) {
        try (Node node = new Node(SYSTEM_NAME, ConfigFactory.load())) {
            return run(job, node, coordinator -> {});
        }
    }

    private Outcome inCluster(Coordinator.Job job) {
        long backlog = BACKLOG_PER_EDGE * job.graph().edgeCount();
        try (ChildJvms others = new ChildJvms()) {
            for (int number = 2; number <= nodes; number++) {
                others.start("node " + number, NodeMain.class, NodeMain.arguments(share(job, number), backlog));
            }
            try (Node node = new Node(SYSTEM_NAME, LoopbackCluster.config(backlog))) {
                others.firstDeath().thenAccept(node::fail);
                LoopbackCluster.join(node, node.system().address());
                ActorRefResolver resolver = ActorRefResolver.get(node.system());
                return run(job, node, coordinator -> others.greet(resolver.toSerializationFormat(coordinator)));
            }
        }
    }

    private Outcome run(Coordinator.Job job, Node node, Consumer<ActorRef<Coordinator.Command>> announce) {
        ActorRef<Coordinator.Command> coordinator = node.spawn(Coordinator.create(job), "coordinator");
        announce.accept(coordinator);
        node.spawn(Host.create(share(job, 1), Refob.root(coordinator)), "host");
        return node.await(job.outcome(), () -> {
            var stats = DRL.get(node.system()).stats();
            terminal.line(
                    "  %,d actors alive, %,d collected%s",
                    stats.managedActors(), stats.collectedActors(), nodes == 1 ? "" : " on node 1");
        });
    }

    private Share share(Coordinator.Job job, int node) {
        return new Share(node, nodes, job.graph().vertexCount());
    }
}
