package io.drl.console.mock;

import java.util.List;

/** What the console can use of release 0.1.0's bean, and the one operation that it must not. */
public interface OldCollectorMXBean {
    record Peer(
            String address,
            String status,
            long queuedControlMessages,
            long unsettledMessages,
            boolean awaitedForRecovery) {}

    String getMode();

    long getManagedActors();

    long getCollectedActors();

    long getCollectableActors();

    List<Peer> getPeers();

    String whyAlive(String path);

    String topRetainers(int limit);

    String referenceGraph();

    String observations();

    void collectNow();
}
