package io.drl.akka.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.aggregate.FakeHost.Fault;
import io.drl.akka.internal.aggregate.FakeHost.Site;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Errors in the collector's own work, one step at a time. A root holds a cycle, and one more actor that must stay. */
class FailureTest {
    /** Longer than the delays after a few failures. */
    private static final int A_WHILE = 1000;

    private final FakeHost host = new FakeHost();
    private final FakeActor root = FakeActor.root(host);
    private final FakeActor alice = root.spawn("alice");
    private final FakeActor bob = root.spawn("bob");
    private final FakeActor live = root.spawn("live");
    private final List<FakeActor> cycle = List.of(alice, bob);

    @BeforeEach
    void introduceThem() {
        // As after a long life, which leaves a cycle to the aggregator.
        cycle.forEach(actor -> actor.inside.attempts = 0);
        root.act(() -> {
            alice.tell(bob);
            bob.tell(alice);
        });
        host.dispatch();
    }

    @ParameterizedTest
    @EnumSource
    void garbageGoesAfterMemoryHasRunOutThreeTimes(Site site) {
        forgetTheCycle();
        for (int i = 0; i < 3; i++) {
            host.faults.add(new Fault(site, new OutOfMemoryError("on purpose")));
        }
        assertOnlyTheCycleGoes();
        assertThat(host.faults).isEmpty();
    }

    @Test
    void aStopThatFailsOnTheSpotIsMadeUpFor() {
        host.tick(A_WHILE);
        host.faults.add(new Fault(Site.STOP, new StackOverflowError("on purpose")));
        root.act(() -> root.inside.kept.remove(live));
        host.tick(A_WHILE);

        assertThat(host.faults).isEmpty();
        assertThat(live.isStopped()).isTrue();
        assertThat(host.node.counters().condemned()).isEqualTo(1);
    }

    @Test
    void anErrorInOneVisitSparesTheRestOfItsBatch() {
        forgetTheCycle();
        live.notify(Notice.of(state -> {
            throw new LinkageError("on purpose");
        }));
        assertOnlyTheCycleGoes();
    }

    @Test
    void aFirstSnapshotThatIsInHandIsAskedForAgainThoughTheRepairsFailToo() {
        AtomicInteger snapshots = new AtomicInteger();
        AtomicInteger repairs = new AtomicInteger();
        host.aggregator.join(new SnapshotExchange() {
            @Override
            public void reported(Snapshot snapshot) {
                failAtFirst(snapshots);
            }

            @Override
            public void shardReplaced() {
                failAtFirst(repairs);
            }
        });
        forgetTheCycle();
        assertOnlyTheCycleGoes();
    }

    @Test
    void peersHearOfAStopThoughMemoryRanOut() {
        AtomicInteger tries = new AtomicInteger();
        host.aggregator.join(new SnapshotExchange() {
            @Override
            public void stopped(LocalActor<?> actor) {
                if (actor.equals(alice)) {
                    failAtFirst(tries);
                }
            }
        });
        host.tick(A_WHILE);
        forgetTheCycle();
        assertOnlyTheCycleGoes();
        assertThat(tries).hasValue(2);
    }

    @Test
    void aTaskThatNeverFitsIsGivenUpAndACallerHearsOfItsFailure() {
        host.aggregator.execute(() -> {
            throw new OutOfMemoryError("on purpose");
        });
        CompletableFuture<Object> call = host.aggregator.call(() -> {
            throw new StackOverflowError("on purpose");
        });
        forgetTheCycle();
        assertOnlyTheCycleGoes();
        assertThat(call).isCompletedExceptionally();
    }

    private static void failAtFirst(AtomicInteger calls) {
        if (calls.incrementAndGet() == 1) {
            throw new OutOfMemoryError("on purpose");
        }
    }

    private void forgetTheCycle() {
        root.act(() -> root.inside.kept.removeAll(cycle));
    }

    private void assertOnlyTheCycleGoes() {
        host.tick(A_WHILE);
        assertThat(cycle).allMatch(FakeActor::isStopped);
        assertThat(live.isCondemned()).isFalse();
        assertThat(live.inside.cell().isScheduled()).isFalse();
        assertThat(host.node.counters().condemned()).isEqualTo(2);
        assertThat(host.aggregator.isSettled()).isTrue();
    }
}
