package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** As {@link ClusterSimulationTest}, with plain references and forwarders besides the refobs. */
class LeaseSimulationTest {
    @Test
    void noReachableActorIsCollectedAndNoLoanRemains() {
        Seeds.runAll(seed -> run(seed, Sabotage.NONE), 800, LeaseEvent.values(), LeaseEvent.REPAID);
    }

    @Test
    void aSeedFixesItsExecution() {
        Seeds.assertRepeatable(seed -> run(seed, Sabotage.NONE), 30);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"NO_FLUSH", "RETURNED_BEFORE_HELD", "NO_ORPHANS", "LEASES_END_AT_REMOVAL", "LEASE_UNANNOUNCED"})
    void randomExecutionsCatch(Sabotage sabotage) {
        Seeds.assertUnsafe(seed -> run(seed, sabotage));
    }

    private static Log run(long seed, Sabotage sabotage) {
        return ClusterExecution.withLeases(seed, sabotage).run();
    }
}
