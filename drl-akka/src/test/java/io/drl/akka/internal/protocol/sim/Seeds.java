package io.drl.akka.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;

/** Runs random executions. {@code -Ddrl.sim.runs=N} runs more of them, and {@code -Ddrl.sim.seed=S} prints one. */
public final class Seeds {
    private static final int MAX_RUNS_TO_FAIL = 100_000;

    private Seeds() {}

    /** Fails on a violation, if one of the events never happens, or if the common one does in under a tenth. */
    public static void runAll(LongFunction<Log> execution, long defaultRuns, Enum<?>[] events, Enum<?> common) {
        Long replay = Long.getLong("drl.sim.seed");
        if (replay != null) {
            System.out.print(execution.apply(replay));
            return;
        }
        long runs = Long.getLong("drl.sim.runs", defaultRuns);
        Map<Enum<?>, Long> executionsWith = new HashMap<>();
        for (long seed = 0; seed < runs; seed++) {
            execution.apply(seed).events().forEach(event -> executionsWith.merge(event, 1L, Long::sum));
        }
        if (runs >= defaultRuns) {
            assertThat(executionsWith).containsKeys(events);
            assertThat(executionsWith.get(common)).isGreaterThan(runs / 10);
        }
    }

    public static void assertRepeatable(LongFunction<Log> execution, int runs) {
        for (long seed = 0; seed < runs; seed++) {
            assertThat(execution.apply(seed)).hasToString(execution.apply(seed).toString());
        }
    }

    /** Fails unless some execution collects a live actor, and tells how to replay it. */
    public static void assertUnsafe(LongFunction<Log> execution) {
        for (long seed = 0; seed < MAX_RUNS_TO_FAIL; seed++) {
            try {
                Log unused = execution.apply(seed);
            } catch (Violation violation) {
                if (violation.kind() == Violation.Kind.SAFETY) {
                    assertThat(violation).hasMessageContainingAll("-Ddrl.sim.seed=" + seed, " spawns ");
                    return;
                }
            }
        }
        fail("no execution collected a live actor");
    }
}
