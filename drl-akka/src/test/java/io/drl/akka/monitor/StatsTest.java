package io.drl.akka.monitor;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.akka.support.Scenario;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatsTest extends Scenario {
    @Test
    void totalsSubtractAndLevelsStay() {
        collectOneActorAndOnePair();
        CollectorStats before = stats();
        String text = before.toString();
        inRoot(root -> root.spawnAndKeep("kept"));
        collectOneActorAndOnePair();

        await("the figures").untilAsserted(() -> {
            CollectorStats since = stats().minus(before);
            assertThat(List.of(since.collectedActors(), since.collectedSimple(), since.collectedInCycles()))
                    .containsExactly(3L, 1L, 2L);
            assertThat(List.of(since.managedActors(), since.rootActors(), since.unreleasedRefobs()))
                    .containsExactly(2L, 1L, 1L);
            assertThat(List.of(since.controlMessages(), since.snapshots(), since.scans(), since.traces()))
                    .allMatch(total -> total > 0);
            assertThat(List.of(since.scanTime(), since.traceTime(), since.collectionLatency(50)))
                    .doesNotContain(Duration.ZERO);
            assertThat(since.collectionLatency(100)).isGreaterThanOrEqualTo(since.collectionLatency(50));
            assertThat(since.peers()).isEmpty();
        });
        assertThat(before).hasToString(text);
        assertThat(before.minus(before).collectionLatency(99)).isZero();
        assertThatThrownBy(() -> before.collectionLatency(101)).hasMessageContaining("0 to 100");
    }

    @Test
    void micrometerReadsTheSameFigures() {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        new DrlMetrics(kit.system()).bindTo(registry);
        collectOneActorAndOnePair();
        await("the meters").untilAsserted(() -> {
            assertThat(registry.get("drl.managed.actors")
                            .tag("system", "test")
                            .gauge()
                            .value())
                    .isEqualTo(1);
            assertThat(registry.get("drl.collected.actors").functionCounter().count())
                    .isEqualTo((double) stats().collectedActors());
            assertThat(registry.get("drl.scan.time").functionCounter().count())
                    .isEqualTo(stats().scanTime().toNanos() / 1e9);
            assertThat(registry.get("drl.collection.latency")
                            .tag("percentile", "99")
                            .gauge()
                            .value())
                    .isPositive();
        });
    }

    @Test
    void aFlightRecordingHasTheSameFigures(@TempDir Path directory) throws IOException {
        collectOneActorAndOnePair();
        Path file = directory.resolve("drl.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("io.drl.CollectorStatistics").with("period", "endChunk");
            recording.start();
            recording.stop();
            recording.dump(file);
        }
        assertThat(RecordingFile.readAllEvents(file)).anySatisfy(event -> {
            assertThat(event.getString("system")).isEqualTo("test");
            assertThat(event.getLong("collectedActors")).isEqualTo(stats().collectedActors());
            assertThat(event.getDuration("scanTime")).isPositive();
        });
    }

    private void collectOneActorAndOnePair() {
        inRoot(root -> {
            root.spawn("single");
            root.spawn("parent", parent -> parent.spawnAndKeep("child"));
        });
        assertGo("single", "parent", "child");
        // The pair may have gone in the inline detector, with no scan.
        collectNow();
    }
}
