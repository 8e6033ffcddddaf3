package io.drl.akka.internal.settings;

import com.typesafe.config.Config;
import java.util.Locale;

/** The setting {@code drl.mode}. */
public enum Mode {
    COLLECT,
    /** Garbage is found, and left running: see {@link Observer}. */
    OBSERVE,
    /** No actor is managed, and every refob is an external one. */
    OFF;

    static Mode from(Config config) {
        return valueOf(
                Settings.choice(config, "drl.mode", "collect", "observe", "off").toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
