package io.drl.akka.cluster;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The three nodes that scenarios share. They start when first needed, and stop after the last test. */
final class SharedCluster implements BeforeAllCallback {
    /** Frames have the least size that Artery allows. A silent node is soon unreachable, but only a test downs it. */
    static final String SETTINGS = """
            akka.log-dead-letters = off
            akka.actor {
              serializers { drl = "io.drl.akka.cluster.Tap", act = "io.drl.akka.cluster.ActSerializer" }
              serialization-bindings {
                "io.drl.akka.support.Act" = act
                "io.drl.akka.cluster.JsonAct" = jackson-json
                "io.drl.akka.cluster.CborAct" = jackson-cbor
                "io.drl.akka.workload.Message" = jackson-cbor
              }
            }
            akka.remote.artery.advanced.maximum-frame-size = 32 KiB
            akka.cluster {
              unreachable-nodes-reaper-interval = 100 ms
              failure-detector {
                implementation-class = akka.remote.DeadlineFailureDetector
                heartbeat-interval = 200 ms
                acceptable-heartbeat-pause = 600 ms
                expected-response-after = 100 ms
              }
            }
            """;

    private static TestCluster cluster;

    static TestCluster get() {
        if (cluster == null) {
            cluster = new TestCluster(3, SETTINGS);
        }
        return cluster;
    }

    /** Stops the nodes, so that a failed test leaves nothing for the next. */
    static void discard() {
        TestCluster old = cluster;
        cluster = null;
        if (old != null) {
            old.close();
        }
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).getOrComputeIfAbsent(SharedCluster.class, key ->
                (AutoCloseable) SharedCluster::discard);
    }
}
