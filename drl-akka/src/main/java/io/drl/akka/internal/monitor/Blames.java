package io.drl.akka.internal.monitor;

import io.drl.akka.internal.monitor.Retention.Node;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry.Hold;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Groups a node's live managed actors into findings. Each is put down to the widest step of its chain: the cause that the
 * most actors have, or the field in which one holder keeps the most. So a registry's entries and all their children make
 * one finding, and the root that holds the registry is not blamed for them.
 */
final class Blames {
    private final Retention retention;
    private final Map<Hold, String> places;

    /** The last step of some actors' chains. For a cause, which has no holder, the first part is the title again. */
    private record Step(Object holder, String title) {}

    /** The widest step of an actor's chain, and the actor that this step leads to. */
    private record Blame(String title, double width, Node head) {}

    private static final class Sum {
        final Tally tally = new Tally();
        Blame widest;
        double direct;

        Sum(Blame first) {
            widest = first;
        }
    }

    Blames(Retention retention, InquiryRouter router) {
        this.retention = retention;
        List<Hold> holds = new ArrayList<>();
        for (Node node : retention.live()) {
            if (node.via != null && node.via.holds()) {
                holds.add(node.via.hold());
            }
        }
        places = router.places(holds);
    }

    List<String> chain(Node node) {
        return retention.chain(node).lines(places);
    }

    /** A root on its own is no leak, and no excuse for what it holds. It is a finding only if asked for. */
    List<Draft> drafts(boolean withLoneRoots) {
        List<Step> steps = retention.live().stream().map(this::lastStep).toList();
        Map<Step, Double> widths = new HashMap<>();
        Map<String, Double> totals = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            widths.merge(steps.get(i), retention.live().get(i).weight, Double::sum);
            totals.merge(steps.get(i).title(), retention.live().get(i).weight, Double::sum);
        }
        IdentityHashMap<ActorName, Blame> blames = new IdentityHashMap<>();
        Map<String, Sum> sums = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            Node node = retention.live().get(i);
            // Roots, such as entities, are meant to be many. So what all of one kind hold in one field counts together.
            boolean ofRoot = node.via != null && node.via.owner().actor().isRoot();
            Step step = steps.get(i);
            Blame own = new Blame(
                    step.title(),
                    ofRoot ? totals.getOrDefault(step.title(), 0.0) : widths.getOrDefault(step, 0.0),
                    node);
            if (node.portrait.actor().isRoot() && own.width() <= (withLoneRoots ? 0 : 1)) {
                continue;
            }
            Blame inherited =
                    node.via == null ? null : blames.get(node.via.owner().actor());
            Blame blame = inherited != null && inherited.width() >= own.width() ? inherited : own;
            blames.put(node.portrait.actor(), blame);
            add(node, blame, sums.computeIfAbsent(blame.title(), any -> new Sum(blame)));
        }
        return sums.values().stream()
                .filter(sum -> sum.tally.total() > 0)
                .map(this::draft)
                .toList();
    }

    private static void add(Node node, Blame blame, Sum sum) {
        sum.tally.add(Text.behavior(node.portrait), node.group, node.weight);
        if (Objects.equals(blame.head(), node)) {
            sum.direct += node.weight;
        }
        if (blame.width() > sum.widest.width()) {
            sum.widest = blame;
        }
    }

    private Draft draft(Sum sum) {
        Node head = sum.widest.head();
        Link via = head.via;
        String advice = via == null
                ? Advice.of(head.causes.get(0).kind())
                : via.holds() && places.getOrDefault(via.hold(), "").startsWith("in ") ? Advice.HOLDER : "";
        return new Draft(
                sum.widest.title(),
                sum.tally,
                Math.round(sum.direct),
                true,
                Text.name(head.portrait.actor()),
                () -> chain(head),
                advice);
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
}
