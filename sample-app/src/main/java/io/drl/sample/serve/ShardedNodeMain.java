package io.drl.sample.serve;

import akka.actor.AddressFromURIString;
import akka.actor.typed.ActorSystem;
import akka.cluster.Cluster;
import io.drl.sample.cluster.ParentJvm;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The entry point of every node of the sharded shop but the first, whose address it waits for and joins. */
final class ShardedNodeMain {
    private ShardedNodeMain() {}

    static List<String> arguments(Style style, boolean leak) {
        return List.of(style.name(), Boolean.toString(leak));
    }

    public static void main(String[] args) {
        ParentJvm parent = ParentJvm.follow();
        LoggerFactory.getILoggerFactory(); // As in Main.
        try {
            ActorSystem<?> system = ShardedNode.start(Style.valueOf(args[0]), Boolean.parseBoolean(args[1]));
            Cluster.get(system).join(AddressFromURIString.parse(parent.awaitGreeting()));
            system.getWhenTerminated().toCompletableFuture().join();
            parent.die("its actor system stopped, as it does when the cluster downs a node");
        } catch (Throwable error) {
            parent.die(error.toString());
        }
    }
}
