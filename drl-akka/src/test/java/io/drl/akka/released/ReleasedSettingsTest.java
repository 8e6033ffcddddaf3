package io.drl.akka.released;

import io.drl.akka.support.Systems;
import org.junit.jupiter.api.Test;

class ReleasedSettingsTest {
    /** Every word that a setting takes besides its default, and the ends of every range. */
    private static final String VALUES = """
            drl.mode = observe
            drl.mode = off
            drl.jmx = off
            drl.release = manual
            drl.trace-every-message = on
            drl.jmx = false, drl.trace-every-message = true
            drl.aggregator { min-delay = 1 ms, max-delay = 1 ms }
            drl.aggregator { min-delay = 1 hour, max-delay = 1 hour }
            drl.aggregator.spawn-headroom = off
            drl.aggregator.spawn-headroom = 1
            drl.aggregator.spawn-headroom = 9223372036854775807
            drl.force-gc-interval = 0
            drl.force-gc-interval = 1 ms
            drl.force-gc-interval = 30 days
            drl.trace.budget = 1
            drl.trace.budget = 9223372036854775807
            drl.trace.untraced-types += "com.acme.Client", drl.trace.untraced-types += "com.acme.search.*"
            """;

    @Test
    void theKeysAreKept() {
        Releases.OF_MODULE.assertKept("setting-keys", ReferenceConf.keys(ReleasedSettingsTest::start));
    }

    @Test
    void theValuesStillStartASystem() {
        Releases.OF_MODULE.assertAccepted(
                "setting-values", ReferenceConf.defaultsAnd(VALUES), ReleasedSettingsTest::start);
    }

    private static void start(String settings) {
        Systems.start(settings).shutdownTestKit();
    }
}
