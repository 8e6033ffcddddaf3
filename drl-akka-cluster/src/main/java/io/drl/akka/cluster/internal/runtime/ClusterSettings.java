package io.drl.akka.cluster.internal.runtime;

import com.typesafe.config.Config;
import io.drl.akka.cluster.internal.protocol.Limits;
import io.drl.akka.internal.runtime.Settings;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The values under {@code drl.cluster}, all checked at once. {@code reference.conf} explains them. */
record ClusterSettings(int maxBufferedControls, int maxUnsettledMessages, Duration giveUpAfter) {
    static ClusterSettings from(Config config) {
        return new ClusterSettings(
                positive(config, "drl.cluster.max-buffered-controls"),
                positive(config, "drl.cluster.max-unsettled-messages"),
                Settings.duration(config, "drl.cluster.give-up-after", Duration.ofMillis(1)));
    }

    Limits limits() {
        return new Limits(maxUnsettledMessages, millis(10), millis(100), millis(1000), millis(500));
    }

    private static long millis(long millis) {
        return TimeUnit.MILLISECONDS.toNanos(millis);
    }

    private static int positive(Config config, String key) {
        return Settings.read(config, key, "a positive number", config::getInt, value -> value > 0);
    }
}
