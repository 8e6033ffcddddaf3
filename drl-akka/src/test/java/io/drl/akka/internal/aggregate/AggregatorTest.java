package io.drl.akka.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.detect.InlineDetector;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.pin.Pin;
import io.drl.akka.internal.pin.Pins;
import io.drl.akka.internal.settings.Tuning;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The real collector, one step at a time. Each story begins with a root that holds two actors, which hold each other. */
class AggregatorTest {
    /** One for the root to rest, one for its trace and releases, one for the snapshots of the cycle. */
    private static final int TICKS_TO_LAST_SNAPSHOT = 3;

    /** Longer than the longest delay on the schedule. */
    private static final int A_WHILE = 100;

    private final FakeHost host = new FakeHost();
    private final Counters counters = host.node.counters();
    private final FakeActor root = FakeActor.root(host);
    private final FakeActor alice = root.spawn("alice");
    private final FakeActor bob = root.spawn("bob");
    private final List<FakeActor> cycle = List.of(alice, bob);
    private final Pin pin = new Pin(Pin.Kind.KEEP_ALIVE, "", null);

    @BeforeEach
    void introduceThem() {
        // As after a long life, which leaves a cycle to the aggregator.
        cycle.forEach(actor -> actor.inside.attempts = 0);
        root.act(() -> {
            alice.tell(bob);
            bob.tell(alice);
        });
        host.dispatch();
        host.tick(A_WHILE);
    }

    @Test
    void aCycleStaysWhileItIsHeldAndGoesAtTheFourthTickAfterItIsForgotten() {
        assertThat(host.aggregator.isSettled()).isTrue();
        forgetTheCycleUpToTheScan();
        assertThat(cycle).noneMatch(FakeActor::isCondemned);

        host.step();
        assertThat(cycle).allMatch(FakeActor::isCondemned);
        host.dispatch();
        assertThat(cycle).allMatch(FakeActor::isStopped);
        assertThat(counters.condemned(Counters.Garbage.CYCLIC).sum()).isEqualTo(2);
    }

    @Test
    void aPinBetweenTheSnapshotsAndTheScanSavesTheWholeSetUntilItEnds() {
        forgetTheCycleUpToTheScan();
        assertThat(Pins.begin(bob.inside, pin)).isTrue();
        host.tick(A_WHILE);
        assertThat(cycle).noneMatch(FakeActor::isCondemned);

        Pins.cancel(bob, pin);
        assertTheCycleGoes();
    }

    @Test
    void aMessageBetweenTheSnapshotsAndTheScanSavesTheWholeSetUntilItIsHandled() {
        forgetTheCycleUpToTheScan();
        bob.tellFromOutside("hello");
        host.step();
        assertThat(cycle).noneMatch(FakeActor::isCondemned);

        assertTheCycleGoes();
        assertThat(bob.inside.kept).contains("hello");
    }

    @Test
    void aSnapshotThatTheShardHasYetToSeeOverrulesItsVerdict() {
        forgetTheCycleUpToTheScan();
        // Bob is idle, unpinned and clean again by the scan. Only his version tells of the timer.
        host.aggregator.execute(() -> {
            bob.act(() -> bob.inside.hasTimer = true);
            host.aggregator.visit(true);
            host.dispatch();
            host.aggregator.scan();
        });
        host.tick(A_WHILE);
        assertThat(cycle).noneMatch(FakeActor::isCondemned);

        bob.act(() -> bob.inside.hasTimer = false);
        assertTheCycleGoes();
    }

    @Test
    void aScanDoesNotCondemnAgainWhatTheInlineDetectorHasTaken() {
        forgetTheCycleUpToTheScan();
        alice.inside.attempts = Tuning.YOUNG_ATTEMPTS;
        InlineDetector.settleIfIdle(alice.inside);
        assertThat(cycle).allMatch(FakeActor::isCondemned);

        long scans = counters.scans.sum();
        host.step();
        assertThat(counters.scans.sum()).isEqualTo(scans + 1);
        assertTheCycleGoes();
        assertThat(counters.condemned()).isEqualTo(2);
    }

    @Test
    void aPinAfterCondemnationFailsThoughTheActorHasYetToStop() {
        forgetTheCycleUpToTheScan();
        host.step();
        assertThat(bob.isStopped()).isFalse();

        assertThat(Pins.begin(bob.inside, pin)).isFalse();
        assertTheCycleGoes();
    }

    @Test
    void anActorThatNobodyHoldsGoesWithNoScan() {
        FakeActor carol = root.spawn("carol");
        host.tick(A_WHILE);
        long scans = counters.scans.sum();

        root.act(() -> root.inside.kept.remove(carol));
        host.tick(2);
        assertThat(carol.isStopped()).isTrue();
        assertThat(counters.scans.sum()).isEqualTo(scans);
    }

    @Test
    void aBusyActorIsAskedToReportAndDoesSoAtTheEndOfItsTurn() {
        long version = alice.inside.knowledge().version();
        alice.act(() -> {
            host.tick(A_WHILE);
            assertThat(alice.reportWanted).isTrue();
            assertThat(alice.inside.knowledge().version()).isEqualTo(version);
        });
        assertThat(alice.reportWanted).isFalse();
        assertThat(alice.inside.knowledge().version()).isEqualTo(version + 1);
    }

    @Test
    void aVisitThatTheDispatcherRejectsIsTriedAgain() {
        host.rejecting = true;
        root.act(root.inside.kept::clear);
        host.tick(A_WHILE);
        assertThat(root.inside.knowledge().holds(alice)).isTrue();
        assertThat(host.aggregator.actors()).contains(root);

        host.rejecting = false;
        assertTheCycleGoes();
    }

    /** Leaves the snapshots that prove the cycle garbage in the aggregator's queue, so that its next step condemns it. */
    private void forgetTheCycleUpToTheScan() {
        root.act(root.inside.kept::clear);
        host.tick(TICKS_TO_LAST_SNAPSHOT);
    }

    private void assertTheCycleGoes() {
        host.tick(A_WHILE);
        assertThat(cycle).allMatch(FakeActor::isStopped);
        assertThat(host.aggregator.isSettled()).isTrue();
    }
}
