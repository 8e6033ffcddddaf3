package io.drl.akka.cluster.internal.settings;

import com.typesafe.config.Config;
import java.util.stream.Stream;

/** The values of {@code drl.cluster.stores-references}. {@code reference.conf} explains them. */
public enum Storing {
    AUTO,
    ON,
    OFF;

    /** Whether a node with this configuration is taken to store references before it is seen to. */
    public boolean isExpected(Config config) {
        return this == ON
                || (this == AUTO
                        && Stream.of("journal", "snapshot-store", "state")
                                .map(store -> String.join(".", "akka.persistence", store, "plugin"))
                                .anyMatch(key -> config.hasPath(key)
                                        && !config.getString(key).isEmpty()));
    }
}
