package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RollingRestartTest extends ClusterScenario {
    @Override
    TestCluster nodes() {
        return new TestCluster(3, SharedCluster.SETTINGS);
    }

    @Override
    boolean isShared() {
        return false;
    }

    @Test
    void replacingEveryNodeLeavesNoLeakAndNoError() {
        for (int old = 0; old < 3; old++) {
            int next = old + 1;
            ring("root" + old, "ring" + old, 12, old, next, old + 2);
            give("root" + old, next, "held" + old);
            pass("root" + old, "held" + old, old + 2);
            ring("root" + old, "dropped" + old, 12, old, next, old + 2);
            drop("root" + old, "dropped" + old);

            cluster.leave(old);
            guest("root" + (old + 3), cluster.join());

            assertGo("ring" + old, "dropped" + old);
            assertStay("held" + old);
            drop("root" + (old + 2), "held" + old);
            assertGo("held" + old);
        }
        for (int node : cluster.running()) {
            assertThat(stats(node).managedActors()).isEqualTo(1);
        }

        ring("root3", "at shutdown", 12, 3, 4, 5);
        cluster.running().forEach(cluster::leave);
        assertGo("at shutdown");
        logs.assertNothingElse(SharedCluster.get().system(0));
    }
}
