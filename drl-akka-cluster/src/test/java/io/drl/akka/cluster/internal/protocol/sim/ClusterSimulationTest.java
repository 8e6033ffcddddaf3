package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random executions on several nodes. {@link Seeds} has the flags; {@code -Ddrl.sim.steps=N} sets their length. */
class ClusterSimulationTest {
    @Test
    void noLiveActorIsCollectedAndNoGarbageRemains() {
        Seeds.runAll(seed -> run(seed, Sabotage.NONE), 4_000, ClusterEvent.values(), ClusterEvent.VERDICT_ACROSS_NODES);
    }

    @Test
    void aSeedFixesItsExecution() {
        Seeds.assertRepeatable(seed -> run(seed, Sabotage.NONE), 50);
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_FENCE", "NO_WAITING", "NO_VOTE", "MAIL_IGNORED"})
    void randomExecutionsCatch(Sabotage sabotage) {
        Seeds.assertUnsafe(seed -> run(seed, sabotage));
    }

    private static Log run(long seed, Sabotage sabotage) {
        return new ClusterExecution(seed, sabotage).run();
    }
}
