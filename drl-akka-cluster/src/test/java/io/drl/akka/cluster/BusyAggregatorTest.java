package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.support.Gate;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BusyAggregatorTest extends ClusterScenario {
    // On a slow machine the shared nodes may find each other unreachable, and then messages are rightly dropped.
    @Override
    TestCluster nodes() {
        return new TestCluster(2, SharedCluster.SETTINGS + """
                drl.cluster { max-buffered-controls = 10, max-unsettled-messages = 10 }
                akka.cluster.failure-detector.acceptable-heartbeat-pause = 60 s
                """);
    }

    @Override
    boolean isShared() {
        return false;
    }

    @Test
    void neitherLimitAppliesToANodeWhoseAggregatorIsOnlyBusy() {
        give("root1", 0, "recipient");
        Gate gate = new Gate();
        Aggregator busy = Collector.of(cluster.system(0)).aggregator();
        CompletableFuture<?> scan = busy.call(() -> assertThatCode(gate::pass));
        gate.awaitReached();

        // For longer than an unreachable node is given.
        int sent = 0;
        for (long start = System.nanoTime(); millisSince(start) < 2500; sent++) {
            give("root1", 0, "released");
            in("root1", self -> {
                self.get("recipient").tell(recipient -> recipient.note("delivered"));
                self.context().release(self.get("released"));
            });
        }
        gate.open();
        scan.join();

        drop("root1", "recipient");
        assertGo("recipient", "released");
        assertThat(journal.notes()).hasSize(sent);
    }
}
