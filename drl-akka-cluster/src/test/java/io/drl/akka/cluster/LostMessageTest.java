package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.Dropped;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.ShortLetter;
import io.drl.akka.support.Act;
import io.drl.akka.support.Crash;
import io.drl.akka.support.Gate;
import io.drl.akka.support.Puppet;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each lost message is counted towards "recipient" and carries the only refob to a "gift". Both must still go. */
@SuppressWarnings("DoNotCallSuggester") // Jackson calls the methods that only throw.
class LostMessageTest extends ClusterScenario {
    /** Artery rounds its default size up to a power of two. */
    private static final int SEND_QUEUE = 4096;

    /** Jackson is inside {@link Slow#getProperty} for as long as this is shut. */
    private static volatile Gate gate;

    interface Gift extends CborAct {
        @Override
        default void perform(Puppet self) {
            self.note("delivered");
        }
    }

    record Padded(Refob<Act> gift, String padding) implements Gift {}

    record Unwritable(Refob<Act> gift) implements Gift {
        public String getProperty() {
            throw new Crash();
        }
    }

    record Unreadable(Refob<Act> gift, int other) implements Gift {
        @JsonCreator
        static Unreadable read(@JsonProperty("gift") Refob<Act> gift) {
            throw new Crash();
        }
    }

    @JsonIgnoreProperties(ignoreUnknown = true)
    record Slow(Refob<Act> gift) implements Gift {
        public int getProperty() throws InterruptedException, TimeoutException {
            gate.pass();
            return 0;
        }
    }

    @BeforeEach
    void startRecipient() {
        give("root0", 1, "recipient");
        give("root0", 2, "gift");
    }

    @Test
    void toAnOversizedFrame() {
        send(gift -> new Padded(gift, "x".repeat(40_000)));

        logs.expectError("Failed to serialize oversized message");
        assertNothingIsLeft(0);
    }

    @Test
    void toAFailedSerialization() {
        send(Unwritable::new);

        logs.expectError("Failed to serialize message", Crash.TEXT);
        assertNothingIsLeft(0);
    }

    @Test
    void toAFailedDeserialization() {
        send(gift -> new Unreadable(gift, 0));

        logs.expectWarning("DRL: failed to deserialize", Unreadable.class.getName(), Crash.TEXT);
        assertNothingIsLeft(0);
    }

    @Test
    void toABlackhole() {
        cluster.partition(0, 1, true);
        send(gift -> new Padded(gift, ""));
        drop("root0", "gift");
        assertStay("gift");

        cluster.partition(0, 1, false);
        assertGo("gift");
        drop("root0", "recipient");
        assertGo("recipient");
        assertThat(journal.notes()).isEmpty();
    }

    @Test
    void toAFullSendQueue() {
        int sent = SEND_QUEUE + 500;
        AtomicInteger dropped = new AtomicInteger();
        ActorRef<Dropped> counter = spawnTopLevel(0, Behaviors.receiveMessage(event -> {
            if (event.message() instanceof Frame.Letter || event.message() instanceof ShortLetter) {
                dropped.incrementAndGet();
            }
            return Behaviors.same();
        }));
        cluster.system(0).classicSystem().eventStream().subscribe(Adapter.toClassic(counter), Dropped.class);
        gate = new Gate();
        send(Slow::new);
        gate.awaitReached();

        in("root0", self -> {
            for (int i = 1; i < sent; i++) {
                self.get("recipient").tell(new Padded(self.get("gift"), ""));
            }
        });
        gate.open();
        drop("root0", "recipient", "gift");
        assertGo("recipient", "gift");
        await("every message to be delivered or dropped")
                .untilAsserted(() -> assertThat(dropped)
                        .hasPositiveValue()
                        .hasValue(sent - journal.notes().size()));
    }

    @Test
    void butNotForBeingSlow() {
        gate = new Gate();
        send(Slow::new);
        gate.awaitReached();
        drop("root0", "recipient", "gift");
        assertStay("recipient", "gift");

        gate.open();
        assertGo("recipient", "gift");
        assertThat(journal.notes()).containsExactly("delivered");
    }

    @Test
    void toDamageOrAnUnknownVersion() {
        List<UnaryOperator<byte[]>> damages = List.of(
                bytes -> with(bytes, 0, 3),
                bytes -> with(bytes, bytes.length / 2, bytes[bytes.length / 2] ^ 0x10),
                bytes -> Arrays.copyOf(bytes, bytes.length - 1));
        Queue<UnaryOperator<byte[]>> letters = new ConcurrentLinkedQueue<>(damages);
        Queue<UnaryOperator<byte[]>> chunks = new ConcurrentLinkedQueue<>(damages);
        tap(1).damage((frame, bytes) -> {
            UnaryOperator<byte[]> damage = frame instanceof Frame.Letter
                    ? letters.poll()
                    : frame instanceof Frame.Chunk ? chunks.poll() : null;
            return damage == null ? bytes : damage.apply(bytes);
        });

        for (int i = 0; i <= damages.size(); i++) {
            send(gift -> new Padded(gift, ""));
        }
        for (int i = 0; i < 2; i++) {
            logs.expectError("DRL: dropping a frame: it has format version 3");
            logs.expectError("DRL: dropping a frame: its checksum is wrong");
            logs.expectError("DRL: dropping a frame: its checksum is wrong");
        }
        assertNothingIsLeft(1);
    }

    @Test
    void whileAnUnreadableBatchKeepsWhatItsNodeHolds() {
        int newer = guest("newer", cluster.join());
        give("newer", 0, "held");
        tap(0).damage((frame, bytes) -> frame instanceof Frame.Chunk chunk
                        && chunk.from().address().equals(address(newer))
                ? tap(0).toBinary(new Frame.Chunk(chunk.from(), chunk.to(), chunk.number(), true, new byte[] {0x7f}))
                : bytes);
        pass("newer", "held", 2);
        logs.expectError("DRL: dropping a batch", "unknown tag 127");
        tap(0).reset();
        drop("newer", "held");
        assertStay("held");

        cluster.leave(newer);
        assertStay("held");
        drop("root2", "held");
        assertGo("held");
    }

    @Test
    void whileAThirdOfAllFramesAreLost() {
        for (int node : cluster.running()) {
            Random random = new Random(node);
            tap(node).lose(frame -> random.nextInt(3) == 0);
        }
        for (int i = 0; i < 200; i++) {
            send(gift -> new Padded(gift, ""));
        }
        assertStay("recipient", "gift");
        cluster.running().forEach(node -> tap(node).reset());

        drop("root0", "recipient", "gift");
        assertGo("recipient", "gift");
        assertThat(journal.notes()).hasSizeBetween(1, 199);
    }

    private void send(Function<Refob<Act>, Act> message) {
        in("root0", self -> self.get("recipient").tell(message.apply(self.get("gift"))));
    }

    private void assertNothingIsLeft(int delivered) {
        assertStay("recipient", "gift");
        assertReaches("root0", "recipient");
        drop("root0", "recipient", "gift");
        assertGo("recipient", "gift");
        assertThat(journal.notes()).hasSize(delivered);
    }

    private static byte[] with(byte[] bytes, int index, int value) {
        byte[] copy = bytes.clone();
        copy[index] = (byte) value;
        return copy;
    }
}
