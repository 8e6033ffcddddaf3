package io.drl.akka.internal.protocol.sim;

import org.junit.jupiter.api.Test;

/** Random executions on one node. {@link Seeds} has the flags. */
class SimulationTest {
    @Test
    void noLiveActorIsCollectedAndNoGarbageRemains() {
        Seeds.runAll(SimulationTest::run, 20_000, Event.values(), Event.CYCLE_COLLECTED);
    }

    @Test
    void aSeedFixesItsExecution() {
        Seeds.assertRepeatable(SimulationTest::run, 100);
    }

    private static Log run(long seed) {
        return new Execution(seed, Tampering.NONE).run();
    }
}
