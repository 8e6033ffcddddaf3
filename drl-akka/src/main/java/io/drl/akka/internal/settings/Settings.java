package io.drl.akka.internal.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigRenderOptions;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The values under {@code drl}, all checked at once. {@code reference.conf} explains them. */
public record Settings(
        Mode mode,
        boolean automaticRelease,
        boolean traceEveryMessage,
        Duration minDelay,
        Duration maxDelay,
        long spawnHeadroom,
        Duration forceGcInterval,
        List<String> untracedTypes,
        long traceBudget,
        SetupAllSettings setupAll) {

    /** A {@link #spawnHeadroom} that follows from the size of the heap. */
    public static final long AUTO = -1;

    private static final long NO_LIMIT = Long.MAX_VALUE / 4;

    public static Settings from(Config config) {
        Duration minDelay = duration(config, "drl.aggregator.min-delay", Duration.ofMillis(1));
        return new Settings(
                Mode.from(config),
                choice(config, "drl.release", "automatic", "manual").equals("automatic"),
                flag(config, "drl.trace-every-message"),
                minDelay,
                duration(config, "drl.aggregator.max-delay", minDelay),
                spawnHeadroom(config),
                read(
                        config,
                        "drl.force-gc-interval",
                        "off, or a duration of at least 1 ms",
                        key -> config.getString(key).equals("off") ? Duration.ZERO : config.getDuration(key),
                        interval -> interval.isZero() || interval.toMillis() >= 1),
                read(config, "drl.trace.untraced-types", "a list of type names", config::getStringList, any -> true),
                read(config, "drl.trace.budget", "a positive number", config::getLong, budget -> budget > 0),
                SetupAllSettings.from(config));
    }

    public boolean slowsSpawns() {
        return spawnHeadroom != NO_LIMIT;
    }

    private static long spawnHeadroom(Config config) {
        String key = "drl.aggregator.spawn-headroom";
        String allowed = "auto, off, or a positive number";
        return switch (read(config, key, allowed, config::getString, any -> true)) {
            case "auto" -> AUTO;
            case "off" -> NO_LIMIT;
            default -> Math.min(NO_LIMIT, read(config, key, allowed, config::getLong, actors -> actors > 0));
        };
    }

    public static String choice(Config config, String key, String... allowed) {
        return read(config, key, String.join(", ", allowed), config::getString, List.of(allowed)::contains);
    }

    public static boolean flag(Config config, String key) {
        return read(config, key, "on, off", config::getBoolean, any -> true);
    }

    public static Duration duration(Config config, String key, Duration least) {
        String allowed = "a duration from " + least.toMillis() + " ms to 1 hour";
        return read(
                config,
                key,
                allowed,
                config::getDuration,
                value -> value.compareTo(least) >= 0 && value.compareTo(Duration.ofHours(1)) <= 0);
    }

    public static <V> V read(Config config, String key, String allowed, Function<String, V> get, Predicate<V> valid) {
        ConfigException cause = null;
        try {
            V value = get.apply(key);
            if (valid.test(value)) {
                return value;
            }
        } catch (ConfigException e) {
            cause = e;
        }
        String given = config.hasPath(key) ? config.getValue(key).render(ConfigRenderOptions.concise()) : "missing";
        throw new IllegalArgumentException(
                "DRL: the setting " + key + " is " + given + ". Allowed values: " + allowed + ".", cause);
    }
}
