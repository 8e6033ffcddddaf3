package io.drl.console.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.console.mock.OldCollector;
import java.util.List;
import org.junit.jupiter.api.Test;

class GrowthTest {
    private final Growth growth = new Growth();

    @Test
    void isUnknownAtFirstAndThenCountsFromTheOldestReport() {
        assertThat(measure("100", 0)).containsExactly(null, null);
        assertThat(measure("400", 30_000)).containsExactly(600.0, 0.0);
        assertThat(measure("50", 60_000)).containsExactly(-50.0, 0.0);
    }

    private List<Double> measure(String actors, long atMillis) {
        return growth.measure(RetainersText.parse(OldCollector.RETAINERS.replace("5,333", actors)), atMillis).stream()
                .map(Finding::growthPerMinute)
                .toList();
    }
}
