package io.drl.sample.cluster;

import akka.actor.Address;
import akka.actor.Dropped;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.ClusterEvent.UnreachableMember;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.drl.sample.terminal.Failure;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Makes a node a member of a cluster that tolerates no loss: a dropped message or a silent member fails the node. */
public final class LoopbackCluster {
    private static final String QUEUE_SIZE = "akka.remote.artery.advanced.outbound-message-queue-size";
    private static final int MIN_QUEUE_SIZE = 1 << 17;

    /** Artery allocates the whole queue at once, for each peer. */
    private static final int MAX_QUEUE_SIZE = 1 << 24;

    private LoopbackCluster() {}

    /** The settings for a node that may have this many messages waiting for one peer. System properties win. */
    public static Config config(long backlog) {
        long size = Math.max(MIN_QUEUE_SIZE, Math.min(backlog, MAX_QUEUE_SIZE));
        // The collector has limits of its own for a peer that is slow to answer.
        Config queues = ConfigFactory.parseMap(Map.of(
                QUEUE_SIZE,
                size,
                "drl.cluster.max-unsettled-messages",
                MAX_QUEUE_SIZE,
                "drl.cluster.max-buffered-controls",
                Integer.MAX_VALUE));
        return ConfigFactory.load(queues.withFallback(ConfigFactory.parseResources("loopback-cluster.conf")));
    }

    /** Joins the cluster of the node at this address, which may be its own, and returns once the node is up. */
    public static void join(Node node, Address seed) {
        var alarm = Adapter.toClassic(node.spawn(alarm(node), "alarm"));
        node.system().classicSystem().eventStream().subscribe(alarm, Dropped.class);
        Cluster cluster = Cluster.get(node.system());
        cluster.subscribe(alarm, ClusterEvent.initialStateAsEvents(), UnreachableMember.class);

        CompletableFuture<Boolean> up = new CompletableFuture<>();
        cluster.registerOnMemberUp(() -> up.complete(true));
        cluster.join(seed);
        node.await(up, () -> {});
    }

    /** Nobody resends a dropped message, and the collector writes it off, so the run would end without it. */
    private static Behavior<Object> alarm(Node node) {
        return Behaviors.receiveMessage(event -> {
            if (event instanceof Dropped dropped) {
                String fix =
                        dropped.reason().contains("send queue") ? "; raise it with java -D" + QUEUE_SIZE + "=N" : "";
                node.fail(new Failure("a message between nodes was dropped: " + dropped.reason() + fix));
            } else if (event instanceof UnreachableMember silent) {
                node.fail(new Failure("the node at " + silent.member().address().hostPort() + " does not answer"));
            }
            return Behaviors.same();
        });
    }
}
