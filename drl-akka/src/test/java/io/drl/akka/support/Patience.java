package io.drl.akka.support;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** How tests wait. The limit is generous, since it costs nothing when they pass. */
public final class Patience {
    public static final Duration LIMIT = Duration.ofSeconds(Long.getLong("drl.test.patience-seconds", 60));

    private Patience() {}

    public static ConditionFactory await(String what) {
        return Awaitility.await(what)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .atMost(LIMIT);
    }
}
