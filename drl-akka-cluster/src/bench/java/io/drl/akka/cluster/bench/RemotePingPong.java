package io.drl.akka.cluster.bench;

import akka.actor.AddressFromURIString;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import com.typesafe.config.ConfigFactory;
import io.drl.akka.Refob;
import io.drl.akka.bench.Actors;
import io.drl.akka.bench.Comparison;
import io.drl.akka.bench.Jvm;
import io.drl.akka.bench.Variant;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Ping-pong between an actor here and one in a second JVM on loopback, until both have stopped. */
@State(Scope.Benchmark)
public class RemotePingPong {
    private static final String NAME = "REMOTE";
    private static final String WITH_REPLY_TO = "REMOTE_PLAIN";
    private static final int ROUND_TRIPS = 3_000;
    private static final int WARMUPS = 20;

    @Param({NAME, WITH_REPLY_TO})
    public String workload;

    @Param({"PLAIN", "REFOBS", "ONE_LINE"})
    public Variant variant;

    // They outlast a run, as a worker has one variant. The partner ends with this JVM.
    private static ActorSystem<Object> system;
    private static Process partner;
    private static Object host;

    /** What Jackson carries. */
    public interface Message {}

    /** Introduces the sender by whichever kind of reference its variant has. */
    public record Hello(ActorRef<Object> plain, Refob<Object> refob) implements Message {
        @SuppressWarnings("unchecked")
        static Hello from(Object self) {
            return self instanceof Refob
                    ? new Hello(null, (Refob<Object>) self)
                    : new Hello((ActorRef<Object>) self, null);
        }

        Object sender() {
            return plain != null ? plain : refob;
        }
    }

    /** What the players exchange. */
    public interface Stroke extends Message {
        int hits();
    }

    public record Ball(int hits) implements Stroke {}

    /** It is answered through the plain reference that it brings. */
    public record Request(int hits, ActorRef<Object> replyTo) implements Stroke {
        @SuppressWarnings("unchecked")
        Request(int hits, Actors from) {
            this(hits, (ActorRef<Object>) from.self());
        }
    }

    /** A player has stopped, after this many hits in all. */
    public record Over(int hits) implements Message {}

    /** Asks the second JVM for a player. */
    public record Challenge(Hello opponent, ActorRef<Object> referee) implements Message {}

    private record Play(Object host, boolean withReplyTo, Semaphore stopped) {}

    /** Runs the comparisons whose names the first argument matches. */
    public static void main(String[] args) throws IOException {
        Pattern wanted = Pattern.compile(args[0], Pattern.CASE_INSENSITIVE);
        for (String name : List.of(NAME, WITH_REPLY_TO)) {
            if (wanted.matcher(name).find()) {
                Comparison comparison = new Comparison(RemotePingPong.class, WARMUPS);
                comparison.add(name, List.of(Variant.PLAIN, name.equals(NAME) ? Variant.REFOBS : Variant.ONE_LINE));
                comparison.run();
            }
        }
    }

    /** The second JVM. It lives until its standard input closes. */
    public static final class Partner {
        private Partner() {}

        public static void main(String[] args) throws IOException {
            ActorSystem<Object> system = node(Variant.valueOf(args[0]), Partner::host);
            Cluster.get(system.classicSystem()).join(AddressFromURIString.parse(args[1]));
            System.in.readAllBytes();
            Runtime.getRuntime().halt(0);
        }

        private static Behavior<Object> host(Actors actors) {
            return Behaviors.receiveMessage(message -> {
                Challenge challenge = (Challenge) message;
                actors.spawn(own -> {
                    own.tell(challenge.opponent().sender(), Hello.from(own.self()));
                    return player(own, challenge.opponent().sender(), false, challenge.referee());
                });
                return Behaviors.same();
            });
        }
    }

    @Setup
    public void prepare() throws IOException, InterruptedException {
        if (system == null) {
            start(variant);
        }
        Jvm.settle();
    }

    private static void start(Variant variant) throws IOException, InterruptedException {
        system = node(variant, RemotePingPong::referee);
        Cluster cluster = Cluster.get(system.classicSystem());
        cluster.join(cluster.selfAddress());
        partner = Jvm.command(
                        "1g",
                        Partner.class,
                        variant.name(),
                        cluster.selfAddress().toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (host == null && partner.isAlive()) {
            Thread.sleep(20);
            for (Member member : cluster.state().getMembers()) {
                if (!member.address().equals(cluster.selfAddress())
                        && member.status().equals(MemberStatus.up())) {
                    ActorRef<Object> guardian =
                            ActorRefResolver.get(system).resolveActorRef(member.address() + "/user");
                    host = variant == Variant.REFOBS ? Refob.root(guardian) : guardian;
                }
            }
        }
    }

    @Benchmark
    public void run() throws InterruptedException {
        Semaphore stopped = new Semaphore(0);
        system.tell(new Play(host, workload.equals(WITH_REPLY_TO), stopped));
        if (!stopped.tryAcquire(2, 1, TimeUnit.MINUTES)) {
            throw new IllegalStateException("The players did not both finish and stop");
        }
    }

    private static Behavior<Object> referee(Actors actors) {
        Semaphore[] stopped = {null};
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Play play) {
                stopped[0] = play.stopped();
                ActorRef<Object> referee = ActorRefResolver.get(system).resolveActorRef(system.address() + "/user");
                actors.spawn(own -> {
                    own.tell(play.host(), new Challenge(Hello.from(own.self()), referee));
                    return Behaviors.receiveMessage(hello -> {
                        own.tell(((Hello) hello).sender(), play.withReplyTo() ? new Request(1, own) : new Ball(1));
                        return player(own, ((Hello) hello).sender(), play.withReplyTo(), referee);
                    });
                });
            } else if (((Over) message).hits() >= 2 * ROUND_TRIPS) {
                stopped[0].release();
            }
            return Behaviors.same();
        });
    }

    private static Behavior<Object> player(Actors actors, Object opponent, boolean asks, ActorRef<Object> referee) {
        int[] hits = {0};
        return Behaviors.receive(Object.class)
                .onMessage(Stroke.class, ball -> {
                    hits[0] = ball.hits();
                    if (hits[0] <= 2 * ROUND_TRIPS && ball instanceof Request request) {
                        actors.tell(request.replyTo(), new Ball(hits[0] + 1));
                    } else if (hits[0] <= 2 * ROUND_TRIPS) {
                        actors.tell(opponent, asks ? new Request(hits[0] + 1, actors) : new Ball(hits[0] + 1));
                    }
                    return hits[0] < 2 * ROUND_TRIPS ? Behaviors.same() : actors.done();
                })
                .onSignal(PostStop.class, signal -> {
                    referee.tell(new Over(hits[0]));
                    return Behaviors.same();
                })
                .build();
    }

    private static ActorSystem<Object> node(Variant variant, Actors.Program guardian) {
        String settings = """
                akka.actor.provider = cluster
                akka.actor.serialization-bindings."%s" = jackson-cbor
                akka.remote.artery.canonical { hostname = 127.0.0.1, port = 0 }
                akka.cluster { gossip-interval = 200 ms, leader-actions-interval = 200 ms }
                akka.coordinated-shutdown.run-by-actor-system-terminate = off
                akka.coordinated-shutdown.run-by-jvm-shutdown-hook = off
                """.formatted(Message.class.getName());
        return ActorSystem.create(
                variant.top(guardian),
                "bench",
                ConfigFactory.parseString(settings).withFallback(variant.config()));
    }
}
