package io.drl.akka.internal.census;

import io.drl.akka.internal.settings.Tuning;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** How each group's size has changed from census to census. Thread-safe. */
public final class Trends {
    private static final double NANOS_PER_MINUTE = 60e9;

    private final long window;
    private final Map<Group, Series> series = new HashMap<>();

    /** By their titles. Only a report measures them. */
    private final Map<String, Series> findings = new HashMap<>();

    private long lastCount;

    /**
     * One group's past.
     *
     * @param age since it was first seen, or last seen empty
     * @param growing whether it has grown steadily for the window or longer
     */
    public record Trend(Duration age, double perMinute, boolean growing) {
        public static final Trend NONE = new Trend(Duration.ZERO, 0, false);
    }

    /** For a system that has no actors now. */
    public Trends(Duration window, long now) {
        this.window = window.toNanos();
        lastCount = now;
    }

    /** Takes the size of every group that has any actors. */
    public synchronized void add(Map<Group, Long> sizes, long now) {
        if (now - lastCount > 0) {
            series.keySet().retainAll(sizes.keySet());
            sizes.forEach((group, size) -> series.computeIfAbsent(group, any -> new Series(window, now))
                    .add(now, size));
            lastCount = now;
        }
    }

    /** Takes the size of every finding, right after those of the groups. */
    public synchronized void addFindings(Map<String, Long> sizes) {
        findings.keySet().retainAll(sizes.keySet());
        sizes.forEach((title, size) -> findings.computeIfAbsent(title, any -> new Series(window, lastCount))
                .add(lastCount, size));
    }

    /** A finding's own growth in a minute, if reports have seen it for long enough to tell. */
    public synchronized OptionalDouble growthOf(String finding) {
        Series own = findings.get(finding);
        return own == null || own.age() < window / Tuning.WATCH_LOOKS
                ? OptionalDouble.empty()
                : OptionalDouble.of(own.growth() * NANOS_PER_MINUTE);
    }

    public synchronized Trend of(Group group) {
        Series own = series.get(group);
        return own == null
                ? Trend.NONE
                : new Trend(Duration.ofNanos(own.age()), own.growth() * NANOS_PER_MINUTE, own.isGrowing());
    }

    public synchronized Set<Group> growing() {
        return series.keySet().stream().filter(group -> of(group).growing()).collect(Collectors.toSet());
    }
}
