package io.drl.sample.paths;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import io.drl.akka.Refob;
import io.drl.sample.cluster.LoopbackCluster;
import io.drl.sample.cluster.Node;
import io.drl.sample.cluster.ParentJvm;
import io.drl.sample.terminal.Failure;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** The entry point of every node but the first. It joins the cluster and runs a {@link Host}. */
final class NodeMain {
    private NodeMain() {}

    static List<String> arguments(Share share, long backlog) {
        return List.of("" + share.node(), "" + share.nodes(), "" + share.vertices(), "" + backlog);
    }

    public static void main(String[] args) {
        ParentJvm parent = ParentJvm.follow();
        LoggerFactory.getILoggerFactory(); // As in Main.
        try {
            Share share = new Share(Integer.parseInt(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]));
            Node node = new Node(ActorRun.SYSTEM_NAME, LoopbackCluster.config(Long.parseLong(args[3])));
            ActorRef<Coordinator.Command> coordinator =
                    ActorRefResolver.get(node.system()).resolveActorRef(parent.awaitGreeting());
            LoopbackCluster.join(node, coordinator.path().address());
            node.spawn(Host.create(share, Refob.root(coordinator)), "host");
            // Other nodes may need this one until the very end, so only the parent or a failure ends it.
            node.await(new CompletableFuture<>(), () -> {});
        } catch (Throwable error) {
            parent.die(error instanceof Failure ? String.valueOf(error.getMessage()) : error.toString());
        }
    }
}
