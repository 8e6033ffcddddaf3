package io.drl.akka.cluster.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class InboundTest {
    private final RecordingHost host = new RecordingHost();
    private final Inbound in = new Inbound(host, RecordingHost.PEER);
    private final ActorName recipient = RecordingHost.actorOn(RecordingHost.SELF);
    private final ActorName target = RecordingHost.actorOn(RecordingHost.THIRD);
    private final List<Long> delivered = new ArrayList<>();

    @Test
    void lettersAreTakenInAnyOrderButOnlyOnce() {
        LongStream.of(5, 3, 3, 1, 5, 4, 2, 1).forEach(this::arrive);
        assertThat(delivered).containsExactly(5L, 3L, 1L, 4L, 2L);
        assertThat(in.settle(5).missing()).isEmpty();
    }

    @Test
    void aLetterThatWasReportedMissingIsRefused() {
        LongStream.of(2, 7).forEach(this::arrive);
        assertThat(in.settle(4).missing()).containsExactly(new NodeMessage.Range(1, 1), new NodeMessage.Range(3, 4));
        LongStream.of(1, 3, 4, 5).forEach(this::arrive);
        assertThat(in.settle(8).missing()).containsExactly(new NodeMessage.Range(6, 6), new NodeMessage.Range(8, 8));
        LongStream.of(6, 8, 9).forEach(this::arrive);
        assertThat(delivered).containsExactly(2L, 7L, 5L, 9L);
    }

    @Test
    void theRelayAnnouncesTheRecipientsCopiesBeforeItReleasesItsOwn() {
        arrive(1, target);
        arrive(2, target);
        assertThat(host.posted).isEmpty();
        assertThat(in.isSettled()).isFalse();
        in.flush();
        assertThat(host.posted)
                .containsExactly(
                        new NodeMessage.Post(
                                target, new Control.Info(host.relay, 2, List.of(new Control.Created(recipient, 2)))),
                        new NodeMessage.Post(target, new Control.Release(host.relay, 2, 1)));
        assertThat(in.isSettled()).isTrue();
    }

    @Test
    void theRefobsOfALetterWithNoRecipientAreOnlyReleased() {
        in.arrive(1, null, List.of(target), () -> {});
        in.flush();
        assertThat(host.posted).containsExactly(new NodeMessage.Post(target, new Control.Release(host.relay, 1, 0)));
    }

    @Test
    void lostLettersAreCountedAndTheirRefobsReleased() {
        ActorName sender = RecordingHost.actorOn(RecordingHost.PEER);
        in.lost(new NodeMessage.Lost(recipient, sender, 2, List.of(new Control.Created(target, 3))));
        in.flush();
        assertThat(host.countedAsLost).containsExactly(List.of(recipient, sender, 2L));
        assertThat(host.posted).containsExactly(new NodeMessage.Post(target, new Control.Release(host.relay, 3, 0)));
    }

    @Test
    void aFenceFlushesTheRelayAndRefusesEveryLetter() {
        arrive(2, target);
        in.fence();
        assertThat(host.posted).hasSize(2);
        LongStream.of(1, 3, Outbound.UNNUMBERED).forEach(number -> arrive(number, target));
        assertThat(delivered).containsExactly(2L);
        assertThat(in.isSettled()).isTrue();
    }

    private void arrive(long number, ActorName... carried) {
        int before = delivered.size();
        boolean taken = in.arrive(number, recipient, List.of(carried), () -> delivered.add(number));
        assertThat(taken).isEqualTo(delivered.size() > before);
    }
}
