package io.drl.akka.internal.monitor;

import java.util.List;
import java.util.Map;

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

    /** One row of {@link #findings}. */
    interface FindingRow {
        String getTitle();

        long getActors();

        boolean isEstimated();

        boolean isManaged();

        Map<String, Long> getBehaviors();

        String getExample();

        List<String> getChain();

        String getAdvice();

        long getAgeMillis();

        double getGrowthPerMinute();

        boolean isGrowing();
    }

    /** One box of the reference graph. */
    interface GroupRow {
        int getId();

        String getRole();

        String getBehavior();

        String getDetail();

        long getActors();

        List<String> getChain();

        List<ArrowRow> getArrows();
    }

    /** One arrow from such a box. */
    interface ArrowRow {
        int getTo();

        long getPairs();

        boolean isHolds();
    }

    String getMode();

    long getManagedActors();

    long getRootActors();

    long getExposedActors();

    long getParkedActors();

    long getActorsAwaitingConsent();

    long getUnmanagedActors();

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

    List<FindingRow> findings(int limit);

    String referenceGraph();

    List<GroupRow> groups();

    String observations();

    void collectNow();
}
