package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ExtendedActorSystem;
import akka.actor.WrappedMessage;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.remote.artery.RemoteInstrument;
import akka.serialization.JSerializer;
import akka.serialization.Serialization;
import akka.serialization.Serialization$;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import io.drl.akka.DRL;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Tree;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Leases under a program's own serializers and dispatchers, with several lanes and other instruments beside ours. */
class LeaseTransportTest extends LeaseScenario {
    private static final DispatcherSelector ONE_THREAD = DispatcherSelector.fromConfig("one-thread");

    private static TestCluster own;

    /** It checks that its entry comes out as it went in. */
    public abstract static class Neighbor extends RemoteInstrument {
        static final AtomicInteger READ = new AtomicInteger();
        static final Queue<String> DAMAGED = new ConcurrentLinkedQueue<>();

        @Override
        public void remoteWriteMetadata(
                akka.actor.ActorRef recipient, Object message, akka.actor.ActorRef sender, ByteBuffer frame) {
            if (message instanceof Keep keep) {
                frame.putInt(keep.key().hashCode() + identifier());
            }
        }

        @Override
        public void remoteReadMetadata(
                akka.actor.ActorRef recipient, Object message, akka.actor.ActorRef sender, ByteBuffer frame) {
            if (message instanceof Keep keep && frame.getInt() == keep.key().hashCode() + identifier()) {
                READ.incrementAndGet();
            } else {
                DAMAGED.add(message.getClass().getName());
            }
        }

        @Override
        public void remoteMessageSent(
                akka.actor.ActorRef recipient, Object message, akka.actor.ActorRef sender, int size, long time) {}

        @Override
        public void remoteMessageReceived(
                akka.actor.ActorRef recipient, Object message, akka.actor.ActorRef sender, int size, long time) {}
    }

    public static final class Before extends Neighbor {
        @Override
        public byte identifier() {
            return 8;
        }
    }

    public static final class After extends Neighbor {
        @Override
        public byte identifier() {
            return 30;
        }
    }

    @BeforeAll
    static void start() {
        own = new TestCluster(2, SharedCluster.SETTINGS + """
                one-thread { executor = thread-pool-executor, thread-pool-executor.fixed-pool-size = 1 }
                akka.remote.artery {
                  large-message-destinations = ["/user/large"]
                  advanced { inbound-lanes = 3, outbound-lanes = 2 }
                  advanced.instruments = [
                    "io.drl.akka.cluster.LeaseTransportTest$Before"
                    "io.drl.akka.cluster.internal.lending.TicketInstrument"
                    "io.drl.akka.cluster.LeaseTransportTest$After"
                  ]
                }
                akka.actor { allow-java-serialization = on, warn-about-java-serializer-usage = off }
                akka.actor.serialization-bindings."io.drl.akka.cluster.LeaseTransportTest$ByJava" = java
                akka.actor.serializers.eager = "io.drl.akka.cluster.LeaseTransportTest$EagerSerializer"
                akka.actor.serialization-bindings."io.drl.akka.cluster.LeaseTransportTest$Eager" = eager
                """);
    }

    @AfterAll
    static void stop() {
        own.close();
    }

    @Override
    TestCluster nodes() {
        return own;
    }

    /** The second node's root keeps the reference under "actor" once it has performed this message. */
    private void assertALeaseFollows(Function<ActorRef<Act>, Act> message) {
        in(
                "root0",
                root -> root.spawn(
                        "actor",
                        self -> rootRef(1, 0).tell(message.apply(self.akka().getSelf()))));
        assertKeptUntilDropped();
    }

    private void assertKeptUntilDropped() {
        awaitKept("actor", 1);
        assertStayThroughJvmGc(0, 1, "actor");
        assertAnswersThrough("root1", "actor");
        drop("root1", "actor");
        assertGoAfterJvmGc("actor");
    }

    @Test
    void ticketsGoBetweenTheEntriesOfOtherInstruments() {
        int before = Neighbor.READ.get();
        assertALeaseFollows(ref -> new Keep("actor", ref));
        assertThat(Neighbor.READ).hasValue(before + 4);
        assertThat(Neighbor.DAMAGED).isEmpty();
    }

    record ByJava(ActorRef<Act> ref) implements Act, Serializable {
        @Override
        public void perform(Puppet self) {
            new Keep("actor", ref).perform(self);
        }
    }

    @Test
    void underJavaSerialization() {
        assertALeaseFollows(ByJava::new);
    }

    @Test
    void asTheWholeMessageOnTheLargeStream() {
        ActorRef<Act> keeper = rootRef(1, 1);
        ActorRef<ActorRef<Act>> large = cluster.kit(1)
                .spawn(
                        Behaviors.receiveMessage(ref -> {
                            keeper.tell(new Keep("actor", ref));
                            return Behaviors.stopped();
                        }),
                        "large");
        ActorRef<ActorRef<Act>> remote = cluster.resolve(large, 1, 0);
        in("root0", root -> root.spawn("actor", self -> remote.tell(self.akka().getSelf())));
        assertKeptUntilDropped();
    }

    @Test
    void aParkedActorGetsTheMailThatWaitsWhenItsLastTicketComesBack() {
        Queue<Act> mail = new ConcurrentLinkedQueue<>();
        ActorRef<Act> keeper = rootRef(1, 0);
        Behavior<Act> parking = DRL.setup(ctx -> {
            keeper.tell(new Keep("actor", ctx.getActorContext().getSelf()));
            return Behaviors.receiveMessage(act -> {
                mail.add(act);
                return Behaviors.same();
            });
        });
        in("root0", root -> root.context().spawnAnonymous(parking, ONE_THREAD));
        awaitKept("actor", 1);
        Collector home = Collector.of(cluster.system(0));
        await("the actor to park").until(() -> home.counters().parked.sum() > 0);

        CompletableFuture<Void> busy = new CompletableFuture<>();
        CompletableFuture<Void> done = new CompletableFuture<>();
        cluster.system(0).dispatchers().lookup(ONE_THREAD).execute(() -> {
            busy.complete(null);
            done.join();
        });
        try {
            await("the thread to be taken").until(busy::isDone);
            in("root1", root -> {
                plain(root, "actor").tell(new Note("last words"));
                root.forget("actor");
            });
            // Its ticket comes back no sooner, and its end takes a collection by the JVM after that.
            lend("later", 0, 1);
            drop("root1", "later");
            assertGoAfterJvmGc("later");
            System.gc();
        } finally {
            done.complete(null);
        }
        await("the actor's end").pollInterval(Duration.ofMillis(60)).until(() -> {
            System.gc();
            return Tree.below(cluster.system(0), journal.path("root0")).isEmpty();
        });
        assertThat(mail).containsExactly(new Note("last words"));
    }

    record Eager(ActorRef<Act> ref) implements Act {
        @Override
        public void perform(Puppet self) {
            new Keep("actor", ref).perform(self);
        }
    }

    /** As in Akka's documentation, it takes the resolver when it is made, which is before any extension starts. */
    public static final class EagerSerializer extends JSerializer {
        private final ActorRefResolver resolver;

        public EagerSerializer(ExtendedActorSystem system) {
            resolver = ActorRefResolver.get(Adapter.toTyped(system));
        }

        @Override
        public int identifier() {
            return 7002;
        }

        @Override
        public boolean includeManifest() {
            return false;
        }

        @Override
        public byte[] toBinary(Object eager) {
            return resolver.toSerializationFormat(((Eager) eager).ref()).getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public Object fromBinaryJava(byte[] bytes, Class<?> manifest) {
            return new Eager(resolver.resolveActorRef(new String(bytes, StandardCharsets.UTF_8)));
        }
    }

    @Test
    void underASerializerThatTookTheResolverEarly() {
        assertALeaseFollows(Eager::new);
    }

    /** A pool starts its threads from whichever one gives it work, which may be in a serializer. */
    @Test
    void aThreadThatASerializerStartedIsInNoSerializer() {
        lend("actor", 0, 1);
        in("root1", root -> {
            ActorRef<Act> ref = plain(root, "actor");
            Thread thread = Serialization$.MODULE$.withTransportInformation(
                    (ExtendedActorSystem) cluster.system(1).classicSystem(),
                    () -> new Thread(
                            () -> ref.tell(new Note("got to " + ref.path().name()))));
            thread.start();
            thread.join();
            root.forget("actor");
        });
        awaitNotes("got to " + journal.path("actor").name());
        assertGoAfterJvmGc("actor");
    }

    record BackToText(
            @JsonDeserialize(using = TextDeserializer.class) Object ref) implements CborAct {
        @Override
        public void perform(Puppet self) {
            self.keep("text", ref);
            self.note("got the text");
        }
    }

    /** The JVM collects the reference before Artery shows its ticket. */
    static final class TextDeserializer extends JsonDeserializer<Object> {
        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
            ActorRefResolver resolver = ActorRefResolver.get(Adapter.toTyped(
                    Serialization.getCurrentTransportInformation().system()));
            String text = resolver.toSerializationFormat(resolver.resolveActorRef(in.getText()));
            System.gc();
            return text;
        }
    }

    @Test
    void aReferenceThatItsDeserializerKeepsOnlyAsTextKeepsItsActor() {
        in(
                "root0",
                root -> root.spawn(
                        "actor",
                        self -> rootRef(1, 0).tell(new BackToText(self.akka().getSelf()))));
        awaitNotes("got the text");
        assertStayThroughJvmGc(0, 1, "actor");
        in(
                "root1",
                root -> ActorRefResolver.get(cluster.system(1))
                        .<Act>resolveActorRef(root.get("text", String.class))
                        .tell(new Note("answered")));
        awaitNotes("answered");
    }

    record EmptyEnvelope(ActorRef<Act> ref, String message) implements CborAct, WrappedMessage {
        @Override
        public void perform(Puppet self) {
            new Keep("actor", ref).perform(self);
        }
    }

    @Test
    void inAnEnvelopeThatWrapsNothing() {
        assertALeaseFollows(ref -> new EmptyEnvelope(ref, null));
    }
}
