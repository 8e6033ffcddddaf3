package io.drl.sample.serve;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.cluster.Cluster;
import akka.cluster.sharding.ClusterSharding;
import akka.cluster.sharding.ShardRegion;
import akka.pattern.Patterns;
import io.drl.sample.cluster.ChildJvms;
import io.drl.sample.serve.plain.PlainShop;
import io.drl.sample.serve.sharded.Account;
import io.drl.sample.terminal.Failure;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** The sharded shop on several JVMs. This one is node 1, which takes the orders. One thread uses it. */
final class ShardedService implements AutoCloseable {
    /** An order with no answer by then counts as lost. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Duration START_LIMIT = Duration.ofMinutes(3);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final ChildJvms others = new ChildJvms();
    private final List<String> arguments;
    private final Service front;
    private int lastNode = 1;

    ShardedService(Style style, boolean leak, int nodes) {
        arguments = ShardedNodeMain.arguments(style, leak);
        try {
            while (lastNode < nodes) {
                startJvm();
            }
            ActorSystem<PlainShop.Order> system = ShardedNode.start(style, leak);
            front = new Service(system, Customers.ofPlain(system, PATIENCE));
        } catch (RuntimeException error) {
            others.close();
            throw error;
        }
    }

    Service front() {
        return front;
    }

    /** Returns when every node can be given shards. Otherwise the first to come would get them all. */
    void form() throws InterruptedException {
        Cluster.get(front.system()).join(front.system().address());
        invite();
        long start = System.nanoTime();
        while (regions() < lastNode) {
            checkAlive();
            if (System.nanoTime() - start > START_LIMIT.toNanos()) {
                throw new Failure("the nodes did not form a cluster in " + START_LIMIT.toMinutes() + " minutes");
            }
            TimeUnit.NANOSECONDS.sleep(POLL_INTERVAL.toNanos());
        }
    }

    /** Kills the newest node, and returns its name. */
    String killNode() {
        others.kill(name(lastNode));
        return name(lastNode);
    }

    /** Starts a further node, and returns its name. It joins in its own time. */
    String addNode() {
        startJvm();
        invite();
        return name(lastNode);
    }

    /** Throws {@link Failure} if a node has ended that was not killed from here. */
    void checkAlive() {
        Failure death = others.firstDeath().toCompletableFuture().getNow(null);
        if (death != null) {
            throw death;
        }
    }

    /** The figures for the status line. An actor that stayed would show in the age, however few did. */
    String figures() {
        Customers customers = front.customers();
        long oldest = ActorTree.topNames(front.system())
                .mapToLong(Long::parseLong)
                .min()
                .orElse(customers.placed());
        return String.format(
                Locale.ROOT,
                "lost %,d  alive %,d  oldest %,d s",
                customers.lost(),
                front.alive(),
                (customers.placed() - oldest) / Customers.ORDERS_PER_SECOND);
    }

    @Override
    public void close() {
        try (others) {
            front.close();
        }
    }

    private void startJvm() {
        others.start(name(++lastNode), ShardedNodeMain.class, arguments);
    }

    private void invite() {
        others.greet(front.system().address().toString());
    }

    private int regions() {
        ActorRef region = ClusterSharding.get(front.system()).shardRegion(Account.TYPE.name());
        return Patterns.ask(region, ShardRegion.getCurrentRegionsInstance(), PATIENCE)
                .thenApply(answer ->
                        ((ShardRegion.CurrentRegions) answer).getRegions().size())
                .exceptionally(notYet -> 0)
                .toCompletableFuture()
                .join();
    }

    private static String name(int node) {
        return "node " + node;
    }
}
