package io.drl.console.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.console.report.Report;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportsTest {
    private static final Report REPORT = new Report(0, false, List.of(), List.of(), "", "");

    private final Deque<Runnable> started = new ArrayDeque<>();
    private long nanos;
    private final Reports reports = new Reports(started::add, () -> nanos);

    @ParameterizedTest
    @CsvSource({"5, 10000", "1000, 30000", "20000, 600000"})
    void pausesTheLongerTheLongerAReportTook(long tookMillis, long pauseMillis) {
        take(() -> {
            pass(tookMillis);
            return REPORT;
        });

        pass(pauseMillis - 1);
        reports.refreshIfDue(() -> REPORT);
        assertThat(started).isEmpty();

        pass(1);
        reports.refreshIfDue(() -> REPORT);
        assertThat(started).hasSize(1);
    }

    @Test
    void runsOneAtATimeHoweverManyPagesAsk() {
        reports.refreshIfDue(() -> REPORT);
        pass(60_000);
        reports.refreshIfDue(() -> REPORT);

        assertThat(started).hasSize(1);
    }

    @Test
    void aFailureKeepsTheLastReportAndItsPauseOutlastsAReconnection() {
        take(() -> REPORT);
        pass(10_000);
        take(() -> {
            pass(2_000);
            throw new IOException("Read timed out");
        });
        assertThat(reports.view()).isEqualTo(new Reports.View(REPORT, "Read timed out", false, 60_000));

        reports.forget();
        assertThat(reports.view().dueInMillis()).isEqualTo(60_000);
    }

    @Test
    void aNodeThatIsBackIsAskedAtOnce() {
        take(() -> REPORT);
        reports.forget();

        assertThat(reports.view()).isEqualTo(new Reports.View(null, "", false, 0));
    }

    private void take(Callable<Report> source) {
        reports.refreshIfDue(source);
        started.remove().run();
    }

    private void pass(long millis) {
        nanos += Duration.ofMillis(millis).toNanos();
    }
}
