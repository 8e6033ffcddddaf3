package io.drl.sample.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.sample.terminal.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ComparisonTest {
    @Test
    void admitsThatActorsAreLeftWhenItStopsWaiting() {
        StringWriter out = new StringWriter();

        Comparison.run(new Terminal(new PrintWriter(out)), 1, Duration.ZERO);

        assertThat(out.toString())
                .containsPattern(" 50 +152 +\\d+\\R")
                .contains("Not all of the orders' actors were collected within 0 s.")
                .contains("After 50 orders, 152 actors are alive without the line")
                .doesNotContain("and 2 with it");
    }
}
