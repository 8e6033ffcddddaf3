package io.drl.akka.workload;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Refob;
import io.drl.akka.support.Scenario;
import io.drl.akka.workload.Message.Work;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The workload on the real dispatcher. {@code -Ddrl.workload.seeds=N} runs N seeds, {@code -Ddrl.workload.seed=S}
 * starts at S, and {@code -Ddrl.workload.steps=N} sets the length of every run.
 */
class WorkloadTest extends Scenario {
    private final Tally tally = new Tally();
    private long collectedBefore;

    static LongStream seeds() {
        long first = Long.getLong("drl.workload.seed", 1);
        return LongStream.range(first, first + Long.getLong("drl.workload.seeds", 1));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void everyMessageIsHandledAndEveryActorIsCollected(long seed) {
        int steps = start(seed, 1_000_000, List.of());

        awaitEnd(steps, () -> {});
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void alsoWithTimersFuturesRestartsWatchesAsksAndLeases(long seed) {
        int steps = start(seed, 300_000, List.of(Detour.values()));

        // Leases should also end while work is under way.
        for (int quarter = 1; quarter < 4; quarter++) {
            awaitHandled(steps / 4 * quarter);
            System.gc();
        }
        awaitHandled(steps);
        awaitEnd(steps, () -> {
            System.gc();
            collectNow();
        });
        assertThat(tally.detours).containsOnlyKeys(Detour.values());
    }

    private int start(long seed, int usualSteps, List<Detour> detours) {
        int steps =
                Integer.getInteger("drl.workload.steps", traceEveryMessage.equals("on") ? usualSteps / 4 : usualSteps);
        collectedBefore = stats().collectedActors();
        List<Refob<Work>> hosts = new CopyOnWriteArrayList<>();
        Workload workload = new Workload(tally, detours, Spawner.among(() -> hosts));
        hosts.add(Refob.root(spawnTopLevel(workload.host())));
        hosts.add(Refob.root(spawnTopLevel(workload.host())));
        Workload.start(seed, steps, hosts);
        return steps;
    }

    private void awaitHandled(int steps) {
        await("the work")
                .untilAsserted(
                        () -> assertThat(tally.handled.get()).as("%s", tally).isGreaterThanOrEqualTo(steps));
    }

    private void awaitEnd(int steps, Runnable meanwhile) {
        awaitHandled(steps);
        await("the workers' end").untilAsserted(() -> {
            meanwhile.run();
            assertThat(tally.stopped).as("%s", tally).hasValue(tally.spawned.get());
        });
        assertThat(tally.handled).hasValue(steps);
        assertThat(tally.spawned).hasValueGreaterThan(steps / 50);
        assertThat(stats().collectedActors() - collectedBefore).isEqualTo(tally.spawned.get());
    }
}
