package io.drl.akka.cluster.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.sim.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChannelTest {
    private static final int WINDOW = 3;
    private static final long RESEND = 10;
    private static final int MAX_BACKOFF = 3;

    private final End sender = new End();
    private final End receiver = new End();

    private record Frame(long number, int item) {}

    /** A channel, and what it has put on the wire. */
    private static final class End implements Channel.Wire<Integer> {
        final Channel<Integer> channel = new Channel<>(this, WINDOW, RESEND, MAX_BACKOFF);
        final List<Frame> frames = new ArrayList<>();
        final List<Long> acks = new ArrayList<>();

        @Override
        public void transmit(long number, Integer item) {
            frames.add(new Frame(number, item));
        }

        @Override
        public void acknowledge(long upTo) {
            acks.add(upTo);
        }
    }

    @Test
    void anIdleChannelIsSilent() {
        assertThat(sender.channel.step(1000)).isEqualTo(Long.MAX_VALUE);
        assertThat(sender.channel.silence(2000)).isZero();
        assertThat(sender.frames).isEmpty();
        assertThat(sender.acks).isEmpty();
    }

    @Test
    void noMoreThanAWindowIsInFlight() {
        IntStream.range(0, 5).forEach(sender.channel::send);
        sender.channel.step(0);
        assertThat(sender.frames).extracting(Frame::number).containsExactly(1L, 2L, 3L);
        assertThat(sender.channel.hasRoom()).isFalse();
        sender.channel.acknowledged(1, 1);
        sender.channel.step(1);
        assertThat(sender.frames).last().isEqualTo(new Frame(4, 3));
    }

    @Test
    void onlyTheNextItemIsTakenAndAnyOtherIsAcknowledgedAgain() {
        assertThat(receiver.channel.receive(2)).isFalse();
        assertThat(receiver.channel.receive(1)).isTrue();
        receiver.channel.step(0);
        assertThat(receiver.channel.receive(1)).isFalse();
        receiver.channel.step(1);
        receiver.channel.step(2);
        assertThat(receiver.acks).containsExactly(1L, 1L);
    }

    @Test
    void repeatsSlowDownUntilThereIsProgress() {
        sender.channel.send(7);
        sender.channel.send(8);
        List<Long> delays = new ArrayList<>();
        long now = 0;
        for (int i = 0; i < 5; i++) {
            delays.add(sender.channel.step(now));
            now += delays.get(i);
        }
        assertThat(delays).containsExactly(RESEND, 2 * RESEND, 4 * RESEND, 8 * RESEND, 8 * RESEND);
        assertThat(sender.frames).hasSize(10);
        assertThat(sender.channel.silence(now)).isEqualTo(now);

        sender.channel.acknowledged(1, now);
        assertThat(sender.channel.silence(now)).isZero();
        assertThat(sender.channel.step(now)).isEqualTo(RESEND);
    }

    @Test
    void aStaleAcknowledgementIsNoProgress() {
        sender.channel.send(7);
        sender.channel.send(8);
        sender.channel.step(0);
        sender.channel.acknowledged(1, 1);
        sender.channel.acknowledged(1, 5);
        assertThat(sender.channel.silence(6)).isEqualTo(5);
        assertThat(sender.channel.isIdle()).isFalse();
    }

    @Test
    void everyItemArrivesOnceAndInOrderThoughFramesAreLostRepeatedAndReordered() {
        Dice dice = new Dice(1);
        List<Integer> items = IntStream.range(0, 500).boxed().toList();
        List<Integer> delivered = new ArrayList<>();
        items.forEach(sender.channel::send);
        for (long now = 0; now < 1_000_000 && !sender.channel.isIdle(); now++) {
            long time = now;
            sender.channel.step(now);
            receiver.channel.step(now);
            mistreat(dice, receiver.acks, upTo -> sender.channel.acknowledged(upTo, time));
            mistreat(dice, sender.frames, frame -> {
                if (receiver.channel.receive(frame.number())) {
                    delivered.add(frame.item());
                }
            });
        }
        assertThat(delivered).isEqualTo(items);
        assertThat(sender.channel.isIdle()).isTrue();
    }

    private static <T> void mistreat(Dice dice, List<T> wire, Consumer<T> deliver) {
        if (!wire.isEmpty()) {
            T frame = dice.pick(wire);
            if (!dice.oneIn(4)) {
                wire.remove(frame);
            }
            if (!dice.oneIn(4)) {
                deliver.accept(frame);
            }
        }
    }
}
