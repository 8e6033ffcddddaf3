package io.drl.akka.internal.monitor;

import akka.actor.ActorRef;
import io.drl.akka.internal.census.Census;
import io.drl.akka.internal.census.Group;
import io.drl.akka.internal.census.Trends;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One look at all of a node's actors, or at some of them, and the findings from it. It serves one report. */
final class Survey {
    private final Trends trends;
    private final Census census;
    private final Map<Group, Long> sizes;
    private final Retention retention;
    private final Blames blames;
    private final List<Draft> drafts = new ArrayList<>();

    private Survey(Collector collector, Trends trends, Census census, Supplier<Census> everyone, boolean eachMatters) {
        this.trends = trends;
        this.census = census;
        sizes = sizes(census);
        LocalPortraits portraits = new LocalPortraits(collector, everyone, false);
        retention = new Retention(census, portraits);
        blames = new Blames(retention, new InquiryRouter(collector, portraits));
        drafts.addAll(blames.drafts(eachMatters));
        census.counts().stream()
                .filter(count -> eachMatters ? !count.group.managed() : UnmanagedGroups.matters(count))
                .map(UnmanagedGroups::draft)
                .forEach(drafts::add);
        drafts.sort(
                Comparator.<Draft>comparingLong(draft -> -draft.tally().total()).thenComparing(Draft::title));
    }

    static Survey ofAll(Collector collector, Trends trends) {
        Census census = count(collector, trends, Tuning.REPORT_SAMPLE);
        Survey survey = new Survey(collector, trends, census, () -> census, false);
        trends.addFindings(survey.drafts.stream()
                .collect(Collectors.toMap(Draft::title, draft -> draft.tally().total(), Long::sum)));
        return survey;
    }

    /** Of these actors, each of which is in a finding unless it is garbage. */
    static Survey of(Collector collector, Trends trends, Predicate<ActorRef> which) {
        return new Survey(
                collector,
                trends,
                Census.take(collector.system(), Tuning.REPORT_SAMPLE, which),
                () -> Census.forReport(collector.system()),
                true);
    }

    /** Takes a census of all actors, and records it. */
    static Census count(Collector collector, Trends trends, int sampleSize) {
        Census census = Census.take(collector.system(), sampleSize, any -> true);
        trends.add(sizes(census), System.nanoTime());
        collector.counters().unmanaged = census.actors(false);
        return census;
    }

    private static Map<Group, Long> sizes(Census census) {
        return census.counts().stream().collect(Collectors.toMap(count -> count.group, Census.Count::actors));
    }

    List<Ranked> findings(int limit) {
        return drafts.stream().limit(limit).map(this::finish).toList();
    }

    /** The findings that have actors of a group, and grow. */
    List<Ranked> growingIn(Group group) {
        return drafts.stream()
                .filter(draft -> draft.tally().of(group) > 0 && trend(draft).growing())
                .map(this::finish)
                .toList();
    }

    private Ranked finish(Draft draft) {
        return Ranked.of(draft, draft.managed() && retention.isEstimated(), trend(draft));
    }

    private Trends.Trend trend(Draft draft) {
        return draft.tally().trend(trends, sizes, trends.growthOf(draft.title()));
    }

    ReferenceGraph graph() {
        return new ReferenceGraph(
                retention,
                blames,
                census.counts().stream().filter(UnmanagedGroups::matters).toList());
    }

    String text(int limit) {
        long roots = retention.count(node -> node.portrait.actor().isRoot());
        long all = retention.count(any -> true);
        long live = retention.count(Retention.Node::isLive);
        StringBuilder text = new StringBuilder(Text.count(all, "managed actor") + ": " + Text.count(roots, "root")
                + ", " + Text.number(live - roots) + " kept alive, " + Text.number(all - live) + " garbage.\n");
        if (drafts.stream().anyMatch(draft -> !draft.managed())) {
            text.append(Text.count(census.actors(false), "unmanaged actor") + ", Akka's own included.\n");
        }
        if (retention.isEstimated()) {
            text.append("How the largest groups divide is estimated from samples.\n");
        }
        int rank = 0;
        for (Ranked finding : findings(limit)) {
            text.append("\n" + ++rank + ". " + finding);
        }
        if (drafts.size() > limit) {
            long rest = drafts.stream()
                    .skip(limit)
                    .mapToLong(draft -> draft.tally().total())
                    .sum();
            text.append("\nNot shown: " + Text.count(drafts.size() - limit, "smaller finding") + ", with "
                    + Text.count(rest, "actor") + ".\n");
        }
        return text.toString();
    }
}
