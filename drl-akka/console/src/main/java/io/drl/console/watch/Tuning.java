package io.drl.console.watch;

import java.time.Duration;

/** How often nodes are asked, and for how long. */
final class Tuning {
    static final Duration FIGURES_INTERVAL = Duration.ofSeconds(1);

    /** Figures are read for this long after a page last asked. A browser wakes a hidden page only once a minute. */
    static final Duration PAGE_LEASE = Duration.ofSeconds(90);

    /** A node that has been asked for its figures this long ago is shown as silent. */
    static final Duration SILENCE = Duration.ofSeconds(5);

    static final Duration FIRST_CONTACT = Duration.ofSeconds(20);

    static final Duration LEAST_REPORT_PAUSE = Duration.ofSeconds(10);

    /** The pause after a report, as a multiple of the time that it took. */
    static final int REPORT_PAUSE_FACTOR = 30;

    static final int SAMPLES_KEPT = 900;

    private Tuning() {}
}
