package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import java.util.List;
import java.util.Queue;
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

    @BeforeAll
    static void start() {
        cluster = new TestCluster(2, """
                akka.remote.artery.large-message-destinations = ["/user/big", "/temp/*"]
                akka.remote.artery.advanced { inbound-lanes = 4, outbound-lanes = 3 }
                """);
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

    @Test
    void itKeepsItsOrderWithPlainOnesAndNoneIsLostToTheLargeQueue() {
        for (int actor = 0; actor < 8; actor++) {
            ActorRef<Numbered> plain = sink("sink" + actor);
            Refob<Numbered> refob = Refob.root(plain);
            for (int i = 0; i < BURST; i += 2) {
                refob.tell(new Numbered(i, new byte[0]));
                plain.tell(new Numbered(i + 1, new byte[0]));
            }
            await("the burst").untilAsserted(() -> assertThat(got.size()).isEqualTo(BURST));
            assertThat(List.copyOf(got)).isSorted();
            got.clear();
        }
    }

    @Test
    void itMayBeLargeIfItsDestinationIsListed() {
        Refob.root(sink("big")).tell(new Numbered(1, new byte[500_000]));
        await("the message").untilAsserted(() -> assertThat(got).containsExactly(1));
    }
}
