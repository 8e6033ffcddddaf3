package io.drl.akka.cluster;

import static org.awaitility.Awaitility.await;

import akka.actor.ExtendedActorSystem;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.cluster.Cluster;
import akka.cluster.MemberStatus;
import akka.remote.RemoteActorRefProvider;
import akka.remote.transport.ThrottlerTransportAdapter;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.awaitility.core.ConditionFactory;

/** Nodes of one cluster in this JVM, talking over Artery on loopback. */
@Untraced
public final class TestCluster implements AutoCloseable {
    private static final Config BASE = ConfigFactory.parseString("""
            akka.actor.provider = cluster
            akka.actor.serialization-bindings."io.drl.akka.cluster.Wire" = jackson-cbor
            akka.remote.artery.canonical { hostname = 127.0.0.1, port = 0 }
            akka.remote.artery.advanced.test-mode = on
            akka.cluster {
              jmx.enabled = off
              gossip-interval = 100 ms
              leader-actions-interval = 100 ms
              periodic-tasks-initial-delay = 100 ms
            }
            akka.actor.testkit.typed.single-expect-default = 30 s
            """);

    private final Config config;
    private final List<ActorTestKit> nodes = new ArrayList<>();

    public TestCluster(int size, String settings) {
        config = ConfigFactory.parseString(settings).withFallback(BASE).withFallback(ConfigFactory.load());
        for (int i = 0; i < size; i++) {
            start();
        }
        awaitUp();
    }

    /** A condition with a timeout long enough for a loaded machine. */
    public static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(60)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(5));
    }

    /** Starts one more node, and gives its index once all see it up. */
    public int join() {
        start();
        awaitUp();
        return nodes.size() - 1;
    }

    public ActorTestKit kit(int node) {
        return nodes.get(node);
    }

    public ActorSystem<Void> system(int node) {
        return nodes.get(node).system();
    }

    public Cluster cluster(int node) {
        return Cluster.get(system(node).classicSystem());
    }

    public DRL drl(int node) {
        return DRL.get(system(node));
    }

    /** A reference that belongs to one node, as another would have got it in a message. */
    public <T> ActorRef<T> resolve(ActorRef<T> ref, int home, int from) {
        return ActorRefResolver.get(system(from))
                .resolveActorRef(ActorRefResolver.get(system(home)).toSerializationFormat(ref));
    }

    /** Starts a root on one node, and gives the first node's refob to it. */
    public <T> Refob<T> root(int node, Behavior<T> behavior) {
        return Refob.root(resolve(kit(node).spawn(behavior), node, 0));
    }

    /** Drops everything between two nodes, or stops doing so. */
    public void partition(int one, int other, boolean cut) {
        throttle(one, other, cut);
        throttle(other, one, cut);
    }

    private void throttle(int from, int to, boolean cut) {
        var provider =
                (RemoteActorRefProvider) ((ExtendedActorSystem) system(from).classicSystem()).provider();
        var done = provider.transport()
                .managementCommand(new ThrottlerTransportAdapter.SetThrottle(
                        cluster(to).selfAddress(),
                        ThrottlerTransportAdapter.bothDirection(),
                        cut
                                ? ThrottlerTransportAdapter.blackholeThrottleMode()
                                : ThrottlerTransportAdapter.unthrottledThrottleMode()));
        eventually().until(done::isCompleted);
    }

    private void start() {
        nodes.add(ActorTestKit.create("test", config));
        int seed = 0;
        while (cluster(seed).isTerminated()) {
            seed++;
        }
        cluster(nodes.size() - 1).join(cluster(seed).selfAddress());
    }

    private void awaitUp() {
        List<Cluster> running = nodes.stream()
                .map(kit -> Cluster.get(kit.system().classicSystem()))
                .filter(cluster -> !cluster.isTerminated())
                .toList();
        eventually().until(() -> running.stream().allMatch(cluster -> membersUp(cluster) == running.size()));
    }

    private static long membersUp(Cluster cluster) {
        return StreamSupport.stream(cluster.state().getMembers().spliterator(), false)
                .filter(member -> member.status().equals(MemberStatus.up()))
                .count();
    }

    @Override
    public void close() {
        nodes.forEach(kit -> kit.system().terminate());
        nodes.forEach(
                kit -> eventually().until(() -> kit.system().whenTerminated().isCompleted()));
    }
}
