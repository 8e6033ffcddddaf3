package io.drl.akka.internal.monitor;

import io.drl.akka.internal.census.Group;
import io.drl.akka.internal.census.Trends;
import io.drl.akka.internal.census.Trends.Trend;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Adds up the actors of one finding. */
final class Tally {
    private static final double NEARLY_ALL = 0.9;

    private final Map<String, Double> behaviors = new HashMap<>();
    private final Map<Group, Double> groups = new HashMap<>();
    private double total;

    void add(String behavior, @Nullable Group group, double actors) {
        if (group != null) {
            total += actors;
            behaviors.merge(behavior, actors, Double::sum);
            groups.merge(group, actors, Double::sum);
        }
    }

    long total() {
        return Math.round(total);
    }

    long of(Group group) {
        return Math.round(groups.getOrDefault(group, 0.0));
    }

    Map<String, Long> behaviors() {
        Map<String, Long> rounded = new HashMap<>();
        behaviors.forEach((behavior, actors) -> rounded.put(behavior, Math.round(actors)));
        return rounded;
    }

    /**
     * Groups are counted all the time, and findings only by reports. So until reports have measured a finding, it gets its
     * share of its groups' growth, and counts as growing only if it has nearly all of one that does.
     */
    Trend trend(Trends trends, Map<Group, Long> sizes, OptionalDouble measured) {
        double perMinute = 0;
        boolean growing = false;
        for (Map.Entry<Group, Double> part : groups.entrySet()) {
            Trend trend = trends.of(part.getKey());
            double share = part.getValue() / sizes.getOrDefault(part.getKey(), 1L);
            perMinute += share * trend.perMinute();
            growing |= trend.growing()
                    && (measured.isPresent() ? measured.getAsDouble() >= trend.perMinute() / 3 : share >= NEARLY_ALL);
        }
        Trend largest = groups.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(part -> trends.of(part.getKey()))
                .orElse(Trend.NONE);
        return new Trend(largest.age(), measured.orElse(perMinute), growing);
    }
}
