package io.drl.akka.cluster.internal.settings;

import com.typesafe.config.Config;
import io.drl.akka.cluster.internal.protocol.Limits;
import io.drl.akka.internal.settings.Settings;
import java.time.Duration;

/** The values under {@code drl.cluster}, all checked at once. {@code reference.conf} explains them. */
public record ClusterSettings(
        int maxBufferedControls, int maxUnsettledMessages, Duration giveUpAfter, Storing storing) {
    public static ClusterSettings from(Config config) {
        return new ClusterSettings(
                positive(config, "drl.cluster.max-buffered-controls"),
                positive(config, "drl.cluster.max-unsettled-messages"),
                Settings.duration(config, "drl.cluster.give-up-after", Duration.ofMillis(1)),
                Settings.read(
                        config,
                        "drl.cluster.stores-references",
                        "auto, on or off",
                        key -> config.getString(key).equals("auto")
                                ? Storing.AUTO
                                : config.getBoolean(key) ? Storing.ON : Storing.OFF,
                        any -> true));
    }

    public Limits limits() {
        return new Limits(
                maxUnsettledMessages,
                Tuning.RELAY_NANOS,
                Tuning.WATERMARK_NANOS,
                Tuning.STRANGER_PROBE_NANOS,
                Tuning.TIDY_NANOS);
    }

    private static int positive(Config config, String key) {
        return Settings.read(config, key, "a positive number", config::getInt, value -> value > 0);
    }
}
