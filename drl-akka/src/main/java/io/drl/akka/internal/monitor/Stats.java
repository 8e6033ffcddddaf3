package io.drl.akka.internal.monitor;

import io.drl.akka.internal.metrics.Latencies;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.node.PeerState;
import io.drl.akka.monitor.CollectorStats;
import io.drl.akka.monitor.PeerStats;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One reading of every {@link Figure}. */
final class Stats implements CollectorStats {
    private final String mode;
    private final long[] figures;
    private final long[] latencies;
    private final List<PeerStats> peers;

    private record Peer(
            String address,
            String status,
            long queuedControlMessages,
            long unsettledMessages,
            boolean awaitedForRecovery)
            implements PeerStats {
        static PeerStats of(PeerState state) {
            return new Peer(
                    state.address(),
                    state.status(),
                    state.queuedControlMessages(),
                    state.unsettledMessages(),
                    state.awaitedForRecovery());
        }
    }

    private Stats(String mode, long[] figures, long[] latencies, List<PeerStats> peers) {
        this.mode = mode;
        this.figures = figures;
        this.latencies = latencies;
        this.peers = peers;
    }

    static Stats read(Collector collector) {
        return new Stats(
                collector.settings().mode().toString(),
                Arrays.stream(Figure.values())
                        .mapToLong(figure -> figure.read(collector))
                        .toArray(),
                collector.counters().latencies.counts(),
                collector.peerReports().states().stream().map(Peer::of).toList());
    }

    @SuppressWarnings("EnumOrdinal") // The array never leaves this class.
    long get(Figure figure) {
        return figures[figure.ordinal()];
    }

    @Override
    public CollectorStats minus(CollectorStats earlier) {
        Stats before = (Stats) earlier;
        long[] since = Arrays.stream(Figure.values())
                .mapToLong(figure -> get(figure) - (figure.kind() == Figure.Kind.LEVEL ? 0 : before.get(figure)))
                .toArray();
        long[] recent = new long[latencies.length];
        Arrays.setAll(recent, bucket -> Math.max(0, latencies[bucket] - before.latencies[bucket]));
        return new Stats(mode, since, recent, peers);
    }

    @Override
    public Duration collectionLatency(double percent) {
        if (!(percent >= 0 && percent <= 100)) {
            throw new IllegalArgumentException("DRL: a percentile goes from 0 to 100, but this is " + percent);
        }
        return Duration.ofNanos(Latencies.percentile(latencies, percent));
    }

    @Override
    public String mode() {
        return mode;
    }

    @Override
    public List<PeerStats> peers() {
        return peers;
    }

    @Override
    public long managedActors() {
        return get(Figure.MANAGED_ACTORS);
    }

    @Override
    public long rootActors() {
        return get(Figure.ROOT_ACTORS);
    }

    @Override
    public long exposedActors() {
        return get(Figure.EXPOSED_ACTORS);
    }

    @Override
    public long parkedActors() {
        return get(Figure.PARKED_ACTORS);
    }

    @Override
    public long unmanagedActors() {
        return get(Figure.UNMANAGED_ACTORS);
    }

    @Override
    public long actorsAwaitingConsent() {
        return get(Figure.ACTORS_AWAITING_CONSENT);
    }

    @Override
    public long unreleasedRefobs() {
        return get(Figure.UNRELEASED_REFOBS);
    }

    @Override
    public long collectedActors() {
        return get(Figure.COLLECTED_ACTORS);
    }

    @Override
    public long collectedSimple() {
        return get(Figure.COLLECTED_SIMPLE);
    }

    @Override
    public long collectedInCycles() {
        return get(Figure.COLLECTED_IN_CYCLES);
    }

    @Override
    public long collectedAcrossNodes() {
        return get(Figure.COLLECTED_ACROSS_NODES);
    }

    @Override
    public long deadLettersToCollectedActors() {
        return get(Figure.DEAD_LETTERS_TO_COLLECTED_ACTORS);
    }

    @Override
    public long spawnStalls() {
        return get(Figure.SPAWN_STALLS);
    }

    @Override
    public long misuses() {
        return get(Figure.MISUSES);
    }

    @Override
    public long collectableActors() {
        return get(Figure.COLLECTABLE_ACTORS);
    }

    @Override
    public long wokenCollectableActors() {
        return get(Figure.WOKEN_COLLECTABLE_ACTORS);
    }

    @Override
    public long controlMessages() {
        return get(Figure.CONTROL_MESSAGES);
    }

    @Override
    public long remoteControlMessages() {
        return get(Figure.REMOTE_CONTROL_MESSAGES);
    }

    @Override
    public long snapshots() {
        return get(Figure.SNAPSHOTS);
    }

    @Override
    public long scans() {
        return get(Figure.SCANS);
    }

    @Override
    public Duration scanTime() {
        return Duration.ofNanos(get(Figure.SCAN_TIME));
    }

    @Override
    public long traces() {
        return get(Figure.TRACES);
    }

    @Override
    public Duration traceTime() {
        return Duration.ofNanos(get(Figure.TRACE_TIME));
    }

    @Override
    public long pendingRecoveries() {
        return get(Figure.PENDING_RECOVERIES);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stats that
                && mode.equals(that.mode)
                && Arrays.equals(figures, that.figures)
                && Arrays.equals(latencies, that.latencies)
                && peers.equals(that.peers);
    }

    @Override
    public int hashCode() {
        return Objects.hash(mode, Arrays.hashCode(figures), Arrays.hashCode(latencies), peers);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "CollectorStats[", "]").add("mode=" + mode);
        for (Figure figure : Figure.values()) {
            boolean time = figure.kind() == Figure.Kind.NANOS;
            text.add(figure.field() + "=" + (time ? Duration.ofNanos(get(figure)) : String.valueOf(get(figure))));
        }
        return text.add("peers=" + peers).toString();
    }
}
