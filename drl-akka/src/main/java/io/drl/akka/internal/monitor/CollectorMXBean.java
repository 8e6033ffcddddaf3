package io.drl.akka.internal.monitor;

import java.util.List;

/** The bean {@code io.drl:type=Collector,system=<name>}. Clients see open types only, and must not need this class. */
public interface CollectorMXBean {
    /** One row of {@link #getPeers}. */
    interface PeerRow {
        String getAddress();

        String getStatus();

        long getQueuedControlMessages();

        long getUnsettledMessages();

        boolean isAwaitedForRecovery();
    }

    String getMode();

    long getManagedActors();

    long getRootActors();

    long getExposedActors();

    long getParkedActors();

    long getActorsAwaitingConsent();

    long getUnreleasedRefobs();

    long getCollectedActors();

    long getCollectedSimple();

    long getCollectedInCycles();

    long getCollectedAcrossNodes();

    long getDeadLettersToCollectedActors();

    long getMisuses();

    long getCollectableActors();

    long getWokenCollectableActors();

    long getControlMessages();

    long getRemoteControlMessages();

    long getSnapshots();

    long getScans();

    double getScanTimeMillis();

    long getTraces();

    double getTraceTimeMillis();

    long getSpawnStalls();

    long getPendingRecoveries();

    double getCollectionLatencyP50Millis();

    double getCollectionLatencyP90Millis();

    double getCollectionLatencyP99Millis();

    double getCollectionLatencyMaxMillis();

    List<PeerRow> getPeers();

    String whyAlive(String path);

    String topRetainers(int limit);

    String referenceGraph();

    String observations();

    void collectNow();
}
