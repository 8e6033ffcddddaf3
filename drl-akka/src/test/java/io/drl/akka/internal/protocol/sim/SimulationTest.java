package io.drl.akka.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Random executions. {@code -Ddrl.sim.runs=N} runs more of them, and {@code -Ddrl.sim.seed=S} prints one. */
class SimulationTest {
    private static final int DEFAULT_RUNS = 20_000;

    @Test
    void noLiveActorIsCollectedAndNoGarbageRemains() {
        Long replay = Long.getLong("drl.sim.seed");
        if (replay != null) {
            System.out.print(new Execution(replay, Tampering.NONE).run());
            return;
        }
        long runs = Long.getLong("drl.sim.runs", DEFAULT_RUNS);
        Map<Event, Long> executionsWith = new EnumMap<>(Event.class);
        for (long seed = 0; seed < runs; seed++) {
            new Execution(seed, Tampering.NONE).run().events().forEach(e -> executionsWith.merge(e, 1L, Long::sum));
        }
        if (runs >= DEFAULT_RUNS) {
            assertThat(executionsWith).containsOnlyKeys(Event.values());
            assertThat(executionsWith.get(Event.CYCLE_COLLECTED)).isGreaterThan(runs / 10);
        }
    }

    @Test
    void aSeedFixesItsExecution() {
        for (long seed = 0; seed < 100; seed++) {
            String trace = new Execution(seed, Tampering.NONE).run().toString();
            assertThat(new Execution(seed, Tampering.NONE).run()).hasToString(trace);
        }
    }
}
