package io.drl.akka.cluster.chaos;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.ActorSystem;
import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.CoordinatedShutdown;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.cluster.Cluster;
import akka.cluster.sbr.SplitBrainResolverProvider;
import akka.remote.RemoteActorRefProvider;
import akka.remote.transport.ThrottlerTransportAdapter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.cluster.Wire;
import io.drl.akka.monitor.CollectorStats;
import io.drl.akka.workload.Message.Work;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;

/** One node. It answers each line of its input with a {@link Report}, and halts when the input ends. */
final class NodeMain {
    /** The host and the keeper. */
    static final int ROOTS = 2;

    private static final Duration TICK = Duration.ofMillis(200);

    private static final String SETTINGS = """
            akka.actor {
              provider = cluster
              # The workload takes all that it is given, and would starve the heartbeats.
              default-dispatcher.fork-join-executor.parallelism-max = 2
              serializers.drl = io.drl.akka.cluster.chaos.Crossings
              serialization-bindings {
                "io.drl.akka.cluster.Wire" = jackson-cbor
                "io.drl.akka.workload.Message" = jackson-cbor
              }
            }
            akka.remote.artery {
              canonical { hostname = 127.0.0.1, port = %s }
              bind.bind-timeout = 60 s
              advanced.test-mode = on
            }
            akka.cluster {
              jmx.enabled = off
              gossip-interval = 100 ms
              leader-actions-interval = 100 ms
              periodic-tasks-initial-delay = 100 ms
              unreachable-nodes-reaper-interval = 100 ms
              retry-unsuccessful-join-after = 1 s
              failure-detector {
                implementation-class = akka.remote.DeadlineFailureDetector
                heartbeat-interval = 200 ms
                acceptable-heartbeat-pause = 2 s
              }
              split-brain-resolver { stable-after = 1500 ms, down-all-when-unstable = off }
            }
            akka.log-dead-letters = off
            """;

    private final ActorSystem system;
    private final Witness witness;
    private final Load load;
    private final DRL drl;
    private final ActorRefResolver refs;
    private final ActorRef<Work> host;
    private final ActorRef<Wire> keeper;
    private final Report.Wards wards =
            new Report.Wards(ConcurrentHashMap.newKeySet(), ConcurrentHashMap.newKeySet(), new ConcurrentHashMap<>());
    private akka.actor.ActorRef splitBrainResolver;

    private NodeMain(String port, long seed) {
        system = ActorSystem.create("chaos", ConfigFactory.load(ConfigFactory.parseString(SETTINGS.formatted(port))));
        witness = new Witness(system);
        witness.watch();
        drl = DRL.get(Adapter.toTyped(system));
        refs = ActorRefResolver.get(Adapter.toTyped(system));
        load = new Load(seed);
        host = Adapter.spawn(system, load.host(), "host");
        keeper = Adapter.spawn(system, Keeper.create(wards), "keeper");
        system.scheduler().scheduleWithFixedDelay(TICK, TICK, load::tick, system.dispatcher());
    }

    /** Takes a port, which may be 0, and a seed. */
    public static void main(String[] args) {
        try {
            new NodeMain(args[0], Long.parseLong(args[1])).serve();
        } catch (IOException | RuntimeException | Error e) {
            Thread.currentThread().getThreadGroup().uncaughtException(Thread.currentThread(), e);
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private void serve() throws IOException {
        ObjectMapper json = new ObjectMapper();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            List<String> words = List.of(line.split(" ", -1));
            obey(words.get(0), words.subList(1, words.size()));
            System.out.println(json.writeValueAsString(report()));
        }
    }

    private void obey(String command, List<String> args) {
        switch (command) {
            case "report" -> {}
            case "join" -> Cluster.get(system).join(address(args));
            case "down" -> Cluster.get(system).down(address(args));
            case "leave" -> CoordinatedShutdown.get(system).run(CoordinatedShutdown.unknownReason());
            case "cut" -> throttle(address(args), ThrottlerTransportAdapter.blackholeThrottleMode());
            case "mend" -> throttle(address(args), ThrottlerTransportAdapter.unthrottledThrottleMode());
            // Were it always on, it would down a node that should recover whenever the machine is slow.
            case "start-resolver" ->
                splitBrainResolver = system.actorOf(new SplitBrainResolverProvider(system)
                        .downingActorProps()
                        .get());
            case "stop-resolver" -> system.stop(splitBrainResolver);
            case "work" ->
                load.workAmong(args.stream()
                        .map(ref -> Refob.root(refs.<Work>resolveActorRef(ref)))
                        .toList());
            case "rest" -> load.workAmong(List.of());
            case "plant" ->
                tellKeeper(new Keeper.Plant(
                        args.get(0), Way.valueOf(args.get(1)), List.copyOf(args.subList(2, args.size()))));
            case "ping" -> args.forEach(ward -> tellKeeper(new Keeper.Ping(ward)));
            case "drop" -> args.forEach(ward -> tellKeeper(new Keeper.Drop(ward)));
            case "gc" -> System.gc();
            case "ping-by-path" ->
                system.actorSelection(keeper.path().child(args.get(0)))
                        .tell(new Keeper.Ping(args.get(0)), akka.actor.ActorRef.noSender());
            case "explain" -> System.err.println(drl.topRetainers(20) + "\n" + drl.referenceGraph());
            default -> throw new IllegalArgumentException("No such command: " + command);
        }
    }

    private void tellKeeper(Wire message) {
        Refob.root(keeper).tell(message);
    }

    // Artery has applied it by the time that the call returns.
    private void throttle(Address other, ThrottlerTransportAdapter.ThrottleMode mode) {
        ((RemoteActorRefProvider) ((ExtendedActorSystem) system).provider())
                .transport()
                .managementCommand(new ThrottlerTransportAdapter.SetThrottle(
                        other, ThrottlerTransportAdapter.bothDirection(), mode));
    }

    private static Address address(List<String> args) {
        return AddressFromURIString.parse(args.get(0));
    }

    private Report report() {
        CollectorStats stats = drl.stats();
        return new Report(
                refs.toSerializationFormat(host),
                refs.toSerializationFormat(keeper),
                witness.view(),
                load.report(stats.managedActors()),
                wards,
                witness.problems(stats.deadLettersToCollectedActors()));
    }
}
