package io.drl.akka.internal.monitor;

import io.drl.akka.internal.node.Collector;
import java.util.List;

/** The values behind the MXBean. */
final class CollectorBean implements CollectorMXBean {
    private static final double NANOS_PER_MILLI = 1e6;

    private final Monitor monitor;
    private final Collector collector;

    CollectorBean(Monitor monitor, Collector collector) {
        this.monitor = monitor;
        this.collector = collector;
    }

    @Override
    public String getMode() {
        return collector.settings().mode().toString();
    }

    @Override
    public long getManagedActors() {
        return Figure.MANAGED_ACTORS.read(collector);
    }

    @Override
    public long getRootActors() {
        return Figure.ROOT_ACTORS.read(collector);
    }

    @Override
    public long getExposedActors() {
        return Figure.EXPOSED_ACTORS.read(collector);
    }

    @Override
    public long getParkedActors() {
        return Figure.PARKED_ACTORS.read(collector);
    }

    @Override
    public long getActorsAwaitingConsent() {
        return Figure.ACTORS_AWAITING_CONSENT.read(collector);
    }

    @Override
    public long getUnmanagedActors() {
        return Figure.UNMANAGED_ACTORS.read(collector);
    }

    @Override
    public long getUnreleasedRefobs() {
        return Figure.UNRELEASED_REFOBS.read(collector);
    }

    @Override
    public long getCollectedActors() {
        return Figure.COLLECTED_ACTORS.read(collector);
    }

    @Override
    public long getCollectedSimple() {
        return Figure.COLLECTED_SIMPLE.read(collector);
    }

    @Override
    public long getCollectedInCycles() {
        return Figure.COLLECTED_IN_CYCLES.read(collector);
    }

    @Override
    public long getCollectedAcrossNodes() {
        return Figure.COLLECTED_ACROSS_NODES.read(collector);
    }

    @Override
    public long getDeadLettersToCollectedActors() {
        return Figure.DEAD_LETTERS_TO_COLLECTED_ACTORS.read(collector);
    }

    @Override
    public long getSpawnStalls() {
        return Figure.SPAWN_STALLS.read(collector);
    }

    @Override
    public long getMisuses() {
        return Figure.MISUSES.read(collector);
    }

    @Override
    public long getCollectableActors() {
        return Figure.COLLECTABLE_ACTORS.read(collector);
    }

    @Override
    public long getWokenCollectableActors() {
        return Figure.WOKEN_COLLECTABLE_ACTORS.read(collector);
    }

    @Override
    public long getControlMessages() {
        return Figure.CONTROL_MESSAGES.read(collector);
    }

    @Override
    public long getRemoteControlMessages() {
        return Figure.REMOTE_CONTROL_MESSAGES.read(collector);
    }

    @Override
    public long getSnapshots() {
        return Figure.SNAPSHOTS.read(collector);
    }

    @Override
    public long getScans() {
        return Figure.SCANS.read(collector);
    }

    @Override
    public double getScanTimeMillis() {
        return Figure.SCAN_TIME.read(collector) / NANOS_PER_MILLI;
    }

    @Override
    public long getTraces() {
        return Figure.TRACES.read(collector);
    }

    @Override
    public double getTraceTimeMillis() {
        return Figure.TRACE_TIME.read(collector) / NANOS_PER_MILLI;
    }

    @Override
    public long getPendingRecoveries() {
        return Figure.PENDING_RECOVERIES.read(collector);
    }

    @Override
    public double getCollectionLatencyP50Millis() {
        return latencyMillis(50);
    }

    @Override
    public double getCollectionLatencyP90Millis() {
        return latencyMillis(90);
    }

    @Override
    public double getCollectionLatencyP99Millis() {
        return latencyMillis(99);
    }

    @Override
    public double getCollectionLatencyMaxMillis() {
        return latencyMillis(100);
    }

    @Override
    public List<PeerRow> getPeers() {
        return monitor.stats().peers().stream().map(Rows::of).toList();
    }

    @Override
    public String whyAlive(String path) {
        return monitor.whyAlive(path);
    }

    @Override
    public String topRetainers(int limit) {
        return monitor.topRetainers(limit);
    }

    @Override
    public String referenceGraph() {
        return monitor.referenceGraph();
    }

    @Override
    public List<FindingRow> findings(int limit) {
        return monitor.findings(limit).stream().map(Rows::of).toList();
    }

    @Override
    public List<GroupRow> groups() {
        return monitor.fromGraph(Rows::of);
    }

    @Override
    public String observations() {
        return monitor.observations();
    }

    @Override
    public void collectNow() {
        collector.collectNow();
    }

    private double latencyMillis(int percent) {
        return monitor.stats().collectionLatency(percent).toNanos() / NANOS_PER_MILLI;
    }
}
