package io.drl.akka.cluster.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutboundTest {
    private static final int LIMIT = 3;

    private final RecordingHost host = new RecordingHost();
    private final Outbound out = new Outbound(host, RecordingHost.PEER, new Limits(LIMIT, 1, 1, 1, 1));
    private final ActorName sender = RecordingHost.actorOn(RecordingHost.SELF);
    private final ActorName recipient = RecordingHost.actorOn(RecordingHost.PEER);
    private final ActorName elsewhere = RecordingHost.actorOn(RecordingHost.THIRD);
    private final List<Long> numbers = new ArrayList<>();

    @Test
    void onlyALetterWhoseLossMattersIsNumbered() {
        ActorName root = new RecordingHost.Name(RecordingHost.PEER, true);
        out.send(new Parcel(root, sender, List.of(root)), numbers::add);
        out.send(new Parcel(root, sender, List.of(sender)), numbers::add);
        out.send(new Parcel(recipient, null, List.of()), numbers::add);
        send();
        assertThat(numbers).containsExactly(Outbound.UNNUMBERED, 1L, Outbound.UNNUMBERED, 2L);
    }

    @Test
    void oneWatermarkIsOutAtATimeAndNoneOnceAllIsSettled() {
        send();
        out.tick();
        send();
        out.tick();
        out.settled(new NodeMessage.Settled(1, List.of()));
        out.tick();
        out.settled(new NodeMessage.Settled(2, List.of()));
        out.tick();
        assertThat(host.sent).containsExactly(new NodeMessage.Watermark(1), new NodeMessage.Watermark(2));
        assertThat(out.unsettled()).isZero();
    }

    @Test
    void missingLettersAreAddedUp() {
        send(sender);
        send(recipient);
        send(sender);
        send();
        send(recipient);
        out.settled(new NodeMessage.Settled(4, List.of(new NodeMessage.Range(1, 1), new NodeMessage.Range(3, 4))));
        assertThat(host.sent)
                .containsExactly(new NodeMessage.Lost(recipient, sender, 3, List.of(new Control.Created(sender, 2))));
        assertThat(out.unsettled()).isOne();
    }

    @Test
    void onlyAStalledPeerHasLettersDroppedAndTheyAreSettledToo() {
        for (int i = 0; i <= LIMIT; i++) {
            assertThat(send()).isTrue();
        }
        host.stalled = true;
        assertThat(send()).isFalse();
        out.settled(new NodeMessage.Settled(LIMIT + 1, List.of()));
        assertThat(host.sent).containsExactly(new NodeMessage.Lost(recipient, sender, 1, List.of()));
    }

    @Test
    void aThirdNodesRefobAndAllBehindItWaitUntilThePeerIsEstablished() {
        send(sender, recipient);
        send(elsewhere);
        send();
        assertThat(numbers).containsExactly(1L);
        out.establish();
        assertThat(numbers).containsExactly(1L, 2L, 3L);
    }

    @Test
    void noMoreThanTheLimitWait() {
        for (int i = 0; i < LIMIT; i++) {
            assertThat(send(elsewhere)).isTrue();
        }
        assertThat(send()).isFalse();
        assertThat(out.unsettled()).isEqualTo(LIMIT);
    }

    @Test
    void anAbandonedLinkKeepsNoParcelsButStillWaitsForThePeerToBeEstablished() {
        send();
        send(elsewhere);
        out.abandon();
        send(elsewhere);
        assertThat(numbers).containsExactly(1L);
        out.establish();
        out.tick();
        assertThat(numbers).containsExactly(1L, Outbound.UNNUMBERED, Outbound.UNNUMBERED);
        assertThat(out.unsettled()).isZero();
        assertThat(host.sent).isEmpty();
    }

    @Test
    void aClosedLinkDropsEverything() {
        send(elsewhere);
        out.close();
        out.establish();
        assertThat(send()).isFalse();
        assertThat(numbers).isEmpty();
        assertThat(out.unsettled()).isZero();
    }

    private boolean send(ActorName... carried) {
        return out.send(new Parcel(recipient, sender, List.of(carried)), numbers::add);
    }

    @Test
    void aWaitingLetterHoldsUpNoOtherRecipients() {
        send(elsewhere);
        out.send(new Parcel(RecordingHost.actorOn(RecordingHost.PEER), sender, List.of()), numbers::add);
        assertThat(numbers).containsExactly(1L);
        out.establish();
        assertThat(numbers).containsExactly(1L, 2L);
    }
}
