package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.census.Census;
import io.drl.akka.internal.monitor.Retention.Node;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry.Owner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Who holds whom on a node. Actors share a box if they have one behavior and live for one reason. */
final class ReferenceGraph {
    /** The smaller groups beyond this share one box for each role. */
    private static final int MOST_BOXES = 60;

    /** Their names in lower case are offered over JMX. */
    enum Role {
        ROOT,
        CAUSE,
        HELD,
        GARBAGE,
        REMOTE,
        UNMANAGED
    }

    record Label(Role role, String name, String detail) {}

    /** The chain is that of one of its actors. */
    record Box(Label label, long actors, Supplier<List<String>> chain) {}

    /** Between boxes, by their places in {@link #boxes}. One that is no hold leads to a watcher. */
    record Arrow(int from, int to, boolean holds) {}

    final List<Box> boxes = new ArrayList<>();

    /** With the number of pairs of actors for each. */
    final Map<Arrow, Long> arrows = new TreeMap<>(
            Comparator.comparingInt(Arrow::from).thenComparingInt(Arrow::to).thenComparing(Arrow::holds));

    private final IdentityHashMap<ActorName, Label> labels = new IdentityHashMap<>();
    private final Map<Label, Double> sizes = new HashMap<>();
    private final Map<Label, Supplier<List<String>>> chains = new HashMap<>();

    ReferenceGraph(Retention retention, Blames blames, List<Census.Count> unmanaged) {
        Map<Label, Map<Object, Double>> ways = new HashMap<>();
        for (Node node : retention.all()) {
            Label label = label(node);
            labels.put(node.portrait.actor(), label);
            sizes.merge(label, node.weight, Double::sum);
            // The example comes by the way that most of the box does.
            Map<Object, Double> counts = ways.computeIfAbsent(label, any -> new HashMap<>());
            double same = counts.merge(node.via == null ? "" : node.via.owner().behavior(), node.weight, Double::sum);
            if (counts.values().stream().allMatch(other -> other <= same)) {
                chains.put(label, () -> blames.chain(node));
            }
            for (Owner owner : node.portrait.owners()) {
                if (owner.actor() instanceof Target<?> other && other.isRemote() && !labels.containsKey(other)) {
                    Label remote = new Label(Role.REMOTE, other.path().address().toString(), "");
                    labels.put(other, remote);
                    sizes.merge(remote, 1.0, Double::sum);
                }
            }
        }
        for (Census.Count count : unmanaged) {
            Label label = new Label(Role.UNMANAGED, count.group.kind(), UnmanagedGroups.place(count));
            sizes.merge(label, (double) count.actors(), Double::sum);
            chains.put(label, UnmanagedGroups.draft(count).chain());
        }
        addArrows(retention, addBoxes());
    }

    private Map<Label, Integer> addBoxes() {
        List<Label> largest = sizes.keySet().stream()
                .sorted(Comparator.<Label>comparingDouble(label -> -sizes.getOrDefault(label, 0.0))
                        .thenComparing(Label::toString))
                .toList();
        Map<Label, Double> merged = new LinkedHashMap<>();
        Map<Label, Integer> boxOf = new HashMap<>();
        for (Label label : largest) {
            Label box = boxOf.size() < MOST_BOXES ? label : new Label(label.role(), "other behaviors", "");
            merged.merge(box, sizes.getOrDefault(label, 0.0), Double::sum);
            boxOf.put(label, List.copyOf(merged.keySet()).indexOf(box));
        }
        merged.forEach((label, size) ->
                boxes.add(new Box(label, Math.max(1, Math.round(size)), chains.getOrDefault(label, List::of))));
        return boxOf;
    }

    private void addArrows(Retention retention, Map<Label, Integer> boxOf) {
        Map<Arrow, Double> pairs = new HashMap<>();
        for (Node node : retention.all()) {
            Integer to = boxOf.get(labels.get(node.portrait.actor()));
            for (Owner owner : node.portrait.owners()) {
                Integer from = boxOf.get(labels.get(owner.actor()));
                Node holder = retention.find(owner.actor());
                // A sample has every holder of its actors, except for their children, which stand for themselves.
                double weight = holder != null && isChildOf(holder, node) ? holder.weight : node.weight;
                if (from != null && to != null && weight > 0) {
                    pairs.merge(new Arrow(from, to, owner.holds()), weight, Double::sum);
                }
            }
        }
        pairs.forEach((arrow, count) -> arrows.put(arrow, Math.round(count)));
    }

    private static boolean isChildOf(Node child, Node parent) {
        return child.portrait.actor() instanceof Target<?> below
                && parent.portrait.actor() instanceof Target<?> above
                && below.path().parent().equals(above.path());
    }

    private static Label label(Node node) {
        String behavior = Text.behavior(node.portrait);
        if (node.portrait.actor().isRoot()) {
            return new Label(Role.ROOT, behavior, "");
        } else if (!node.isLive()) {
            return new Label(Role.GARBAGE, behavior, "");
        }
        return node.via == null
                ? new Label(Role.CAUSE, behavior, node.causes.get(0).general())
                : new Label(Role.HELD, behavior, "");
    }
}
