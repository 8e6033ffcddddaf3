package io.drl.akka.cluster.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the manual says is not covered. If one of these fails, it has a limit too many. */
class KnownLimitsTest extends Story {
    @Test
    void anAbandonedLinkLeaksUntilOneNodeIsRemoved() {
        SimActor target = lend(a, b, "target");
        b.connection(a).abandon();
        release(b, List.of(target));
        cluster.settle();
        assertThat(target.isCollected()).isFalse();
        cluster.kill(b);
        cluster.drain();
        assertThat(target.isCollected()).isTrue();
    }

    @Test
    void aRefobThatWentOutsideIsForgottenIfItsInfoDiesWithItsNode() {
        SimActor target = lend(a, b, "target");
        cluster.wake(b.root()).sendOutside(target);
        cluster.kill(b);
        assertCollectsALiveActor(cluster::settle);
    }

    @Test
    void withANodeOfTheFirstReleaseAPostStopThatTheJudgeHasNotHeardOfDoesNotSaveACycle() {
        b.released = true;
        cluster.lastWords = true;
        List<SimActor> pair = pairAboutToBeJudged();
        SimActor x = pair.get(0);
        SimActor y = pair.get(1);
        cluster.wake(b.root()).stop();
        cluster.advanceStop(y, turn -> {});
        cluster.advanceStop(y, turn -> turn.send(x));
        assertThat(cluster.truth().live()).contains(x);
        assertCollectsALiveActor(() -> a.step(Integer.MAX_VALUE));
    }

    private static void assertCollectsALiveActor(Runnable moves) {
        assertThatExceptionOfType(Violation.class)
                .isThrownBy(moves::run)
                .extracting(Violation::kind)
                .isEqualTo(Violation.Kind.SAFETY);
    }
}
