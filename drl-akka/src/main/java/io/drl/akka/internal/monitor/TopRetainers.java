package io.drl.akka.internal.monitor;

import io.drl.akka.internal.monitor.Retention.Node;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry.Hold;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Groups a node's live actors into findings. Each is put down to the widest step of its chain: the cause that the most
 * actors have, or the field in which one holder keeps the most. So a registry's entries and all their children make
 * one finding, and the root that holds the registry is not blamed for them.
 */
final class TopRetainers {
    private static final int BEHAVIORS_SHOWN = 5;

    private final Retention retention;
    private final Map<Hold, String> places;

    /** The last step of some actors' chains. For a cause, which has no holder, the first part is the title again. */
    private record Step(Object holder, String title) {}

    /** The widest step of an actor's chain, and the actor that this step leads to. */
    private record Blame(String title, long width, Node head) {}

    private static final class Finding {
        final String title;
        final Map<String, Long> behaviors = new HashMap<>();
        Blame widest;
        long direct;
        long total;

        Finding(Blame first) {
            title = first.title();
            widest = first;
        }
    }

    TopRetainers(Retention retention, InquiryRouter router) {
        this.retention = retention;
        List<Hold> holds = new ArrayList<>();
        for (Node node : retention.live()) {
            if (node.via != null && node.via.holds()) {
                holds.add(node.via.hold());
            }
        }
        places = router.places(holds);
    }

    String top(int limit) {
        List<Finding> findings = findings();
        long roots = retention.all().stream()
                .filter(node -> node.portrait.actor().isRoot())
                .count();
        StringBuilder text = new StringBuilder(Text.count(retention.all().size(), "managed actor") + ": "
                + Text.count(roots, "root") + ", "
                + Text.number(retention.live().size() - roots) + " kept alive, "
                + Text.number(retention.all().size() - retention.live().size()) + " garbage.\n");
        for (int i = 0; i < Math.min(limit, findings.size()); i++) {
            describe(i + 1, findings.get(i), text);
        }
        if (findings.size() > limit) {
            long rest = findings.stream()
                    .skip(limit)
                    .mapToLong(finding -> finding.total)
                    .sum();
            text.append("\nNot shown: " + Text.count(findings.size() - limit, "smaller finding") + ", with "
                    + Text.count(rest, "actor") + ".\n");
        }
        return text.toString();
    }

    private List<Finding> findings() {
        List<Step> steps = retention.live().stream().map(this::lastStep).toList();
        Map<Step, Long> widths = new HashMap<>();
        steps.forEach(step -> widths.merge(step, 1L, Long::sum));
        IdentityHashMap<ActorName, Blame> blames = new IdentityHashMap<>();
        Map<String, Finding> findings = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            Node node = retention.live().get(i);
            Blame own = new Blame(steps.get(i).title(), widths.getOrDefault(steps.get(i), 0L), node);
            // A root on its own is no leak, and no excuse for what it holds.
            if (node.portrait.actor().isRoot() && own.width() == 1) {
                continue;
            }
            Blame inherited =
                    node.via == null ? null : blames.get(node.via.owner().actor());
            Blame blame = inherited != null && inherited.width() >= own.width() ? inherited : own;
            blames.put(node.portrait.actor(), blame);
            add(node, blame, findings.computeIfAbsent(blame.title(), any -> new Finding(blame)));
        }
        return findings.values().stream()
                .sorted(Comparator.<Finding>comparingLong(finding -> -finding.total)
                        .thenComparing(finding -> finding.title))
                .toList();
    }

    private static void add(Node node, Blame blame, Finding finding) {
        finding.total++;
        finding.behaviors.merge(Text.behavior(node.portrait), 1L, Long::sum);
        if (Objects.equals(blame.head(), node)) {
            finding.direct++;
        }
        if (blame.width() > finding.widest.width()) {
            finding.widest = blame;
        }
    }

    private Step lastStep(Node node) {
        Link via = node.via;
        if (via == null) {
            String title =
                    Text.behavior(node.portrait) + " " + node.causes.get(0).general();
            return new Step(title, title);
        }
        String how = via.holds() ? " holds them " + places.get(via.hold()) : " is watched by them";
        return new Step(via.owner().actor(), Text.behavior(via.owner()) + how);
    }

    private void describe(int rank, Finding finding, StringBuilder text) {
        text.append("\n" + rank + ". " + Text.count(finding.total, "actor") + ": " + finding.title + "\n");
        if (finding.direct < finding.total) {
            text.append("   " + Text.number(finding.direct) + " directly, and "
                    + Text.number(finding.total - finding.direct) + " through those\n");
        }
        List<Map.Entry<String, Long>> behaviors = Text.largestFirst(finding.behaviors);
        behaviors.stream()
                .limit(BEHAVIORS_SHOWN)
                .forEach(each -> text.append("   " + Text.number(each.getValue()) + " x " + each.getKey() + "\n"));
        if (behaviors.size() > BEHAVIORS_SHOWN) {
            text.append("   and " + Text.count(behaviors.size() - BEHAVIORS_SHOWN, "other behavior") + "\n");
        }
        text.append("   For example:\n");
        retention.chain(finding.widest.head()).lines(places).forEach(line -> text.append("     " + line + "\n"));
    }
}
