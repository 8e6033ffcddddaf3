package io.drl.akka.cluster;

import static org.awaitility.Awaitility.await;

import akka.actor.ExtendedActorSystem;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.cluster.Cluster;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.UniqueAddress;
import akka.remote.RemoteActorRefProvider;
import akka.remote.transport.ThrottlerTransportAdapter;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.awaitility.core.ConditionFactory;

/** Nodes of one cluster in this JVM, talking over Artery on loopback. */
@Untraced
public final class TestCluster implements AutoCloseable {
    /** The name of every node's actor system. */
    public static final String NAME = "test";

    private static final Config BASE = ConfigFactory.parseString("""
            akka.actor.provider = cluster
            akka.actor.serialization-bindings."io.drl.akka.cluster.Wire" = jackson-cbor
            akka.remote.artery.canonical { hostname = 127.0.0.1, port = 0 }
            akka.remote.artery.advanced.test-mode = on
            akka.cluster {
              jmx.enabled = off
              gossip-interval = 100 ms
              retry-unsuccessful-join-after = 1 s
              leader-actions-interval = 100 ms
              periodic-tasks-initial-delay = 100 ms
            }
            akka.remote.artery.advanced.shutdown-flush-timeout = 200 ms
            akka.actor.testkit.typed.default-timeout = 60 s
            akka.actor.testkit.typed.single-expect-default = 30 s
            """);

    private final Config config;
    private final List<ActorTestKit> nodes = new CopyOnWriteArrayList<>();
    private final Set<Integer> gone = ConcurrentHashMap.newKeySet();

    public TestCluster(int size, String settings) {
        config = ConfigFactory.parseString(settings).withFallback(BASE);
        for (int i = 0; i < size; i++) {
            start(withSettings(""));
        }
        awaitUp();
    }

    /** A condition with a timeout long enough for a loaded machine. */
    public static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(60)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(5));
    }

    /** Starts one more node, and gives its index once all see it up. */
    public int join() {
        return join("");
    }

    /** As {@link #join()}, with settings of its own. */
    public int join(String settings) {
        return join(withSettings(settings));
    }

    /** As {@link #join()}, for a system that the caller makes from the cluster's settings. */
    public int join(Function<Config, ActorTestKit> factory) {
        start(factory);
        awaitUp();
        return nodes.size() - 1;
    }

    /** The nodes that have neither left nor crashed. */
    public List<Integer> running() {
        return IntStream.range(0, nodes.size())
                .filter(node -> !gone.contains(node) && !cluster(node).isTerminated())
                .boxed()
                .toList();
    }

    /** Runs a node's coordinated shutdown, and returns once it is over and the others have removed the node. */
    public void leave(int node) {
        beginLeaving(node);
        awaitTerminated(node);
    }

    /** As {@link #leave}, but it returns at the removal. */
    public void beginLeaving(int node) {
        gone.add(node);
        system(node).terminate();
        awaitRemoved(node);
    }

    /** Cuts a node off from all the others, or ends that. */
    public void isolate(int node, boolean cut) {
        for (int other : running()) {
            if (other != node) {
                partition(node, other, cut);
            }
        }
    }

    /** Cuts nodes off, so that nothing more of theirs arrives, and returns once the others have removed them. */
    public void down(int... victims) {
        IntStream.of(victims).forEach(node -> isolate(node, true));
        IntStream.of(victims).forEach(gone::add);
        for (int node : victims) {
            cluster(running().get(0)).down(cluster(node).selfAddress());
        }
        IntStream.of(victims).forEach(this::awaitRemoved);
    }

    /** Ends the system of a node that the others have downed, and frees its address. */
    public void bury(int node) {
        if (!cluster(node).isTerminated()) {
            cluster(node).down(cluster(node).selfAddress());
        }
        awaitTerminated(node);
        running().forEach(other -> throttle(other, node, false));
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

    private static Function<Config, ActorTestKit> withSettings(String settings) {
        return common -> ActorTestKit.create(
                NAME, ConfigFactory.load(ConfigFactory.parseString(settings).withFallback(common)));
    }

    private void start(Function<Config, ActorTestKit> factory) {
        nodes.add(factory.apply(config));
        cluster(nodes.size() - 1).join(cluster(running().get(0)).selfAddress());
    }

    private void awaitRemoved(int node) {
        UniqueAddress address = cluster(node).selfUniqueAddress();
        eventually()
                .until(() -> running().stream()
                        .flatMap(other -> members(cluster(other)))
                        .noneMatch(member -> member.uniqueAddress().equals(address)));
    }

    private void awaitTerminated(int node) {
        eventually().until(() -> system(node).whenTerminated().isCompleted());
    }

    private void awaitUp() {
        List<Cluster> running = running().stream().map(this::cluster).toList();
        eventually().until(() -> running.stream().allMatch(cluster -> membersUp(cluster) == running.size()));
    }

    private static Stream<Member> members(Cluster cluster) {
        return StreamSupport.stream(cluster.state().getMembers().spliterator(), false);
    }

    private static long membersUp(Cluster cluster) {
        return members(cluster)
                .filter(member -> member.status().equals(MemberStatus.up()))
                .count();
    }

    @Override
    public void close() {
        // Members that all leave at once can wait for each other until Akka's timeout.
        IntStream.range(0, nodes.size()).forEach(node -> cluster(node).shutdown());
        nodes.forEach(kit -> kit.system().terminate());
        IntStream.range(0, nodes.size()).forEach(this::awaitTerminated);
    }
}
