package io.drl.akka.cluster.internal.settings;

import com.typesafe.config.ConfigFactory;
import io.drl.akka.released.ReferenceConf;
import io.drl.akka.released.Releases;
import org.junit.jupiter.api.Test;

class ReleasedSettingsTest {
    /** The ends of every range. */
    private static final String VALUES = """
            drl.cluster.give-up-after = 1 ms
            drl.cluster.give-up-after = 1 hour
            drl.cluster.max-buffered-controls = 1
            drl.cluster.max-buffered-controls = 2147483647
            drl.cluster.max-unsettled-messages = 1
            drl.cluster.max-unsettled-messages = 2147483647
            """;

    @Test
    void theKeysAreKept() {
        Releases.OF_MODULE.assertKept("setting-keys", ReferenceConf.keys(ReleasedSettingsTest::load));
    }

    @Test
    void theValuesAreStillAccepted() {
        Releases.OF_MODULE.assertAccepted(
                "setting-values", ReferenceConf.defaultsAnd(VALUES), ReleasedSettingsTest::load);
    }

    // Starting a node for each value would be slow.
    private static void load(String settings) {
        ClusterSettings.from(ConfigFactory.load(ConfigFactory.parseString(settings)));
    }
}
