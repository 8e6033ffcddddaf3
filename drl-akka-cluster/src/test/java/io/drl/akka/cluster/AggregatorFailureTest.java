package io.drl.akka.cluster;

import io.drl.akka.internal.node.Collector;
import io.drl.akka.support.Crash;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AggregatorFailureTest extends ClusterScenario {
    @ParameterizedTest(name = "on {0} nodes")
    @ValueSource(ints = {1, 3})
    void aFailedAggregatorKeepsWhatIsLiveAndFindsWhatIsNot(int nodes) {
        ring("root0", "dropped before", 9, 0, 1, 2);
        ring("root0", "dropped after", 9, 0, 1, 2);
        ring("root0", "local", 3, 0);
        give("root2", 1, "owner");
        give("owner", 0, "held");
        assertStay("dropped before", "dropped after", "local", "held");

        drop("root0", "dropped before");
        for (int node = 0; node < nodes; node++) {
            Collector.of(cluster.system(node)).aggregator().execute(() -> {
                throw new Crash();
            });
            logs.expectError("DRL: the aggregator failed", Crash.TEXT);
        }
        assertGo("dropped before");
        assertStay("dropped after", "local", "held");

        drop("root0", "dropped after", "local");
        drop("root2", "owner");
        assertGo("dropped after", "local", "owner", "held");
    }
}
