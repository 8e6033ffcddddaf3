package io.drl.akka.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatenciesTest {
    private static final long UNIT = 1 << 14;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 4, 7, 8, 9, 1000, 65_535, 65_536, Integer.MAX_VALUE})
    void aLatencyIsRoundedUpByAtMostAQuarterOrOneUnit(int units) {
        Latencies latencies = new Latencies();
        latencies.record(units);
        assertThat(Latencies.percentile(latencies.counts(), 50))
                .isBetween((units + 1L) * UNIT, (units + Math.max(1L, units / 4)) * UNIT);
    }

    @Test
    void aPercentileIsTheLeastValueThatCoversItsShare() {
        Latencies latencies = new Latencies();
        for (int i = 0; i < 100; i++) {
            latencies.record(i < 90 ? 1 : 3);
        }
        assertThat(Latencies.percentile(latencies.counts(), 0)).isEqualTo(2 * UNIT);
        assertThat(Latencies.percentile(latencies.counts(), 90)).isEqualTo(2 * UNIT);
        assertThat(Latencies.percentile(latencies.counts(), 90.5)).isEqualTo(4 * UNIT);
    }
}
