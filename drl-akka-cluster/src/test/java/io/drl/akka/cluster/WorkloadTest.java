package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Refob;
import io.drl.akka.workload.Detour;
import io.drl.akka.workload.Message.Work;
import io.drl.akka.workload.Spawner;
import io.drl.akka.workload.Tally;
import io.drl.akka.workload.Workload;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The core's random workload over three nodes. It takes the same {@code drl.workload} properties. */
class WorkloadTest extends ClusterScenario {
    static Stream<Arguments> runs() {
        long first = Long.getLong("drl.workload.seed", 1);
        return LongStream.range(first, first + Long.getLong("drl.workload.seeds", 1))
                .boxed()
                .flatMap(seed -> Stream.of(Arguments.of(seed, false), Arguments.of(seed, true)));
    }

    @ParameterizedTest(name = "seed {0}, detours {1}")
    @MethodSource("runs")
    void everyMessageIsHandledAndEveryActorIsCollected(long seed, boolean detours) {
        int steps = Integer.getInteger("drl.workload.steps", 20_000);
        Tally tally = new Tally();
        List<Refob<Work>> hosts = new CopyOnWriteArrayList<>();
        Workload workload =
                new Workload(tally, detours ? List.of(Detour.values()) : List.of(), Spawner.among(() -> hosts));
        cluster.running().forEach(node -> hosts.add(Refob.root(spawnTopLevel(node, workload.host()))));

        Workload.start(seed, steps, hosts);

        await("the work")
                .untilAsserted(() -> assertThat(tally.handled).as("%s", tally).hasValue(steps));
        await("the workers' end").pollInterval(Duration.ofMillis(200)).untilAsserted(() -> {
            if (detours) {
                System.gc();
            }
            assertThat(tally.stopped).as("%s", tally).hasValue(tally.spawned.get());
        });
        assertThat(tally.handled).hasValue(steps);
        assertThat(tally.spawned).hasValueGreaterThan(steps / 50);
        assertThat(tap(0).senders()).contains(address(1), address(2));
    }
}
