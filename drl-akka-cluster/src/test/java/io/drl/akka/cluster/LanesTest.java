package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Behaviors;
import akka.remote.RemoteActorRefProvider;
import akka.remote.artery.ArteryTransport;
import akka.remote.artery.RemoteInstrument;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.wire.ShortLetter;
import io.drl.akka.internal.bridge.Refs;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A message through a refob takes the way that a plain one takes. */
class LanesTest {
    private static final int BURST = 1000;
    private static TestCluster cluster;

    private final Queue<Integer> got = new ConcurrentLinkedQueue<>();

    @SuppressWarnings("ArrayRecordComponent")
    record Numbered(int number, byte[] padding) implements Wire {}

    /** Keeps the size of the last frame for each class of message. */
    public static final class Scale extends RemoteInstrument {
        static final Map<Class<?>, Integer> SIZES = new ConcurrentHashMap<>();

        @Override
        public byte identifier() {
            return 20;
        }

        @Override
        public void remoteWriteMetadata(
                akka.actor.ActorRef to, Object message, akka.actor.ActorRef from, ByteBuffer frame) {}

        @Override
        public void remoteMessageSent(
                akka.actor.ActorRef to, Object message, akka.actor.ActorRef from, int size, long time) {
            SIZES.put(message.getClass(), size);
        }

        @Override
        public void remoteReadMetadata(
                akka.actor.ActorRef to, Object message, akka.actor.ActorRef from, ByteBuffer frame) {}

        @Override
        public void remoteMessageReceived(
                akka.actor.ActorRef to, Object message, akka.actor.ActorRef from, int size, long time) {}
    }

    record Introduce(Refob<Numbered> child) implements Wire {}

    @BeforeAll
    static void start() {
        cluster = new TestCluster(2, """
                akka.remote.artery.large-message-destinations = ["/user/big", "/temp/*"]
                akka.remote.artery.advanced {
                  inbound-lanes = 4
                  outbound-lanes = 3
                  instruments = ["io.drl.akka.cluster.LanesTest$Scale"]
                  compression { actor-refs.advertisement-interval = 1 h, manifests.advertisement-interval = 1 h }
                }
                """);
        Refob<Wire> root = cluster.root(1, DRL.setup(Behaviors.ignore()));
        await("the greeting").until(() -> {
            root.tell(new Numbered(0, new byte[0]));
            return Scale.SIZES.containsKey(ShortLetter.class);
        });
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    private ActorRef<Numbered> sink(String name) {
        Queue<Integer> numbers = got;
        return cluster.resolve(
                cluster.kit(1)
                        .spawn(
                                DRL.setup(Behaviors.<Numbered>receiveMessage(message -> {
                                    numbers.add(message.number());
                                    return Behaviors.same();
                                })),
                                name),
                1,
                0);
    }

    /** Not by a timer: Artery drops the messages that are on their way while four new tables come out. */
    private static void advertiseCompression() {
        var provider = (RemoteActorRefProvider) Refs.provider(cluster.system(1));
        var tables = ((ArteryTransport) provider.transport()).inboundCompressionAccess();
        tables.runNextActorRefAdvertisement();
        tables.runNextClassManifestAdvertisement();
    }

    private void assertInOrder(Refob<Numbered> refob, ActorRef<Numbered> plain) {
        advertiseCompression();
        for (int i = 0; i < BURST; i += 2) {
            refob.tell(new Numbered(i, new byte[0]));
            plain.tell(new Numbered(i + 1, new byte[0]));
        }
        await("the burst").untilAsserted(() -> assertThat(got.size()).isEqualTo(BURST));
        assertThat(List.copyOf(got)).isSorted();
        got.clear();
    }

    @Test
    void itKeepsItsOrderWithPlainOnesAndNoneIsLostToTheLargeQueue() {
        for (int actor = 0; actor < 8; actor++) {
            ActorRef<Numbered> plain = sink("sink" + actor);
            assertInOrder(Refob.root(plain), plain);
        }
    }

    @Test
    void itKeepsThatOrderByAPathWithNoUid() {
        for (int actor = 0; actor < 4; actor++) {
            ActorRef<Numbered> plain = ActorRefResolver.get(cluster.system(0))
                    .resolveActorRef(sink("named" + actor).path().toString());
            assertInOrder(Refob.root(plain), plain);
        }
    }

    @Test
    void aCountedOneTakesAtMost24BytesMore() {
        Scale.SIZES.clear();
        ActorRef<Numbered> plain = sink("weighed");
        ActorRef<Wire> source = cluster.kit(0).spawn(DRL.<Wire>setup(ctx -> {
            List<Refob<Numbered>> child = new ArrayList<>();
            return Behaviors.receiveMessage(message -> {
                if (message instanceof Introduce introduce) {
                    child.add(introduce.child());
                } else {
                    child.forEach(each -> each.tell((Numbered) message));
                    plain.tell((Numbered) message);
                }
                return Behaviors.same();
            });
        }));
        ActorRef<Wire> there = cluster.resolve(source, 0, 1);
        cluster.kit(1).spawn(DRL.<Wire>setup(ctx -> {
            Refob.root(there).tell(new Introduce(ctx.spawnAnonymous(DRL.setup(Behaviors.<Numbered>ignore()))));
            return Behaviors.ignore();
        }));

        await("Artery's compression").untilAsserted(() -> {
            advertiseCompression();
            source.tell(new Numbered(1, new byte[0]));
            // A path takes more than this, so the plain frame has none.
            assertThat(Scale.SIZES.get(Numbered.class)).isLessThan(80);
            assertThat(Scale.SIZES.get(ShortLetter.class)).isLessThanOrEqualTo(Scale.SIZES.get(Numbered.class) + 24);
        });
    }

    @Test
    void itMayBeLargeIfItsDestinationIsListed() {
        Refob.root(sink("big")).tell(new Numbered(1, new byte[500_000]));
        await("the message").untilAsserted(() -> assertThat(got).containsExactly(1));
    }
}
