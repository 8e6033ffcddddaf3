package io.drl.console.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Works out the growth of findings from successive reports, for a node that does not measure it. */
final class Growth {
    private static final int REPORTS_KEPT = 12;

    private final Deque<Sizes> earlier = new ArrayDeque<>();

    private record Sizes(long atMillis, Map<String, Long> byTitle) {}

    /** Gives each finding its growth since the oldest kept report that has it. */
    List<Finding> measure(List<Finding> findings, long nowMillis) {
        List<Finding> measured = new ArrayList<>();
        findings.forEach(finding -> measured.add(measure(finding, nowMillis)));
        earlier.addLast(new Sizes(
                nowMillis, findings.stream().collect(Collectors.toMap(Finding::title, Finding::actors, Long::sum))));
        if (earlier.size() > REPORTS_KEPT) {
            earlier.removeFirst();
        }
        return measured;
    }

    private Finding measure(Finding finding, long nowMillis) {
        for (Sizes sizes : earlier) {
            Long before = sizes.byTitle().get(finding.title());
            if (before != null && nowMillis > sizes.atMillis()) {
                return finding.withGrowth((finding.actors() - before) * 60_000.0 / (nowMillis - sizes.atMillis()));
            }
        }
        return finding;
    }
}
