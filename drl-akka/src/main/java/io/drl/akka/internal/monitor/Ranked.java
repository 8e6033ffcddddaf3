package io.drl.akka.internal.monitor;

import io.drl.akka.internal.census.Trends.Trend;
import io.drl.akka.monitor.Finding;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A finished finding, and its text. */
record Ranked(
        String title,
        long actors,
        long direct,
        boolean estimated,
        boolean managed,
        Map<String, Long> behaviors,
        String example,
        List<String> chain,
        String advice,
        Duration age,
        double growthPerMinute,
        boolean growing)
        implements Finding {
    private static final int BEHAVIORS_SHOWN = 5;

    static Ranked of(Draft draft, boolean estimated, Trend trend) {
        Map<String, Long> behaviors = new LinkedHashMap<>();
        Text.largestFirst(draft.tally().behaviors()).forEach(each -> behaviors.put(each.getKey(), each.getValue()));
        return new Ranked(
                draft.title(),
                draft.tally().total(),
                draft.direct(),
                estimated,
                draft.managed(),
                Collections.unmodifiableMap(behaviors),
                draft.example(),
                List.copyOf(draft.chain().get()),
                draft.advice(),
                trend.age(),
                trend.perMinute(),
                trend.growing());
    }

    /** As in a report, after its rank. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(Text.count(actors, "actor") + ": " + title + "\n");
        if (direct < actors) {
            text.append("   " + Text.number(direct) + " directly, and " + Text.number(actors - direct)
                    + " through those\n");
        }
        behaviors.entrySet().stream()
                .limit(BEHAVIORS_SHOWN)
                .forEach(each -> text.append("   " + Text.number(each.getValue()) + " x " + each.getKey() + "\n"));
        if (behaviors.size() > BEHAVIORS_SHOWN) {
            text.append("   and " + Text.count(behaviors.size() - BEHAVIORS_SHOWN, "other behavior") + "\n");
        }
        text.append("   " + past() + "\n   For example:\n");
        chain.forEach(line -> text.append("     " + line + "\n"));
        return advice.isEmpty() ? text.toString() : text + "   " + advice + "\n";
    }

    private String past() {
        double rate = Math.abs(growthPerMinute);
        String change = rate < 0.05
                ? "level"
                : (growthPerMinute < 0 ? "shrinking" : growing ? "growing steadily" : "growing") + " by "
                        + String.format(Locale.ROOT, rate < 10 ? "%.1f" : "%,.0f", rate) + " a minute";
        return age.toSeconds() == 0 && !growing
                ? "First seen just now"
                : "Seen for " + Text.duration(age) + ", and " + change;
    }
}
