package io.drl.akka.internal.monitor;

import io.drl.akka.internal.actor.Target;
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

/** A node's reference graph as Graphviz DOT. Actors share a box if they have one behavior and live for one reason. */
final class ReferenceGraph {
    /** The smaller groups beyond this share one box for each role. */
    private static final int MOST_BOXES = 60;

    private static final int LINE = 44;

    private enum Role {
        ROOT("roots", "fillcolor=\"#bcd9f5\", peripheries=2"),
        CAUSE("with a cause", "fillcolor=\"#ffd699\", penwidth=2"),
        HELD("held", "fillcolor=white"),
        GARBAGE("garbage", "fillcolor=\"#dddddd\", style=\"filled,dashed\""),
        REMOTE("on another node", "fillcolor=\"#d5f0d0\", shape=box3d");

        private final String legend;
        private final String style;

        Role(String legend, String style) {
            this.legend = legend;
            this.style = style;
        }
    }

    private record Group(Role role, String name, String detail) {}

    private record Arrow(int from, int to, boolean holds) {}

    private final Retention retention;
    private final IdentityHashMap<ActorName, Group> groups = new IdentityHashMap<>();

    ReferenceGraph(Retention retention) {
        this.retention = retention;
        for (Node node : retention.all()) {
            groups.put(node.portrait.actor(), group(node));
            for (Owner owner : node.portrait.owners()) {
                if (owner.actor() instanceof Target<?> other && other.isRemote()) {
                    groups.put(
                            other, new Group(Role.REMOTE, other.path().address().toString(), ""));
                }
            }
        }
    }

    /** A graph that only says this. */
    static String note(String text) {
        return "digraph actors {\n  label=" + quote(List.of(text)) + ";\n}\n";
    }

    String toDot() {
        Map<Group, Long> sizes = new HashMap<>();
        groups.values().forEach(group -> sizes.merge(group, 1L, Long::sum));
        List<Group> largest = sizes.keySet().stream()
                .sorted(Comparator.<Group>comparingLong(group -> -sizes.getOrDefault(group, 0L))
                        .thenComparing(Group::toString))
                .toList();
        Map<Group, Long> boxes = new LinkedHashMap<>();
        Map<Group, Integer> boxOf = new HashMap<>();
        for (Group group : largest) {
            Group box = boxOf.size() < MOST_BOXES ? group : new Group(group.role(), "other behaviors", "");
            boxes.merge(box, sizes.getOrDefault(group, 0L), Long::sum);
            boxOf.put(group, List.copyOf(boxes.keySet()).indexOf(box));
        }
        StringBuilder dot = new StringBuilder("""
                digraph actors {
                  graph [fontname=Helvetica, fontsize=10, label="An arrow counts the pairs in which one actor holds another. A dotted one leads to a watcher."];
                  node [shape=box, style=filled, fontname=Helvetica, fontsize=11];
                  edge [fontname=Helvetica, fontsize=10];
                """);
        int id = 0;
        for (Map.Entry<Group, Long> box : boxes.entrySet()) {
            dot.append("  n" + id++ + " [label=" + label(box.getKey(), box.getValue()) + ", "
                    + box.getKey().role().style + "];\n");
        }
        arrows(boxOf)
                .forEach((arrow, count) -> dot.append("  n" + arrow.from() + " -> n" + arrow.to() + " [label=\" "
                        + Text.number(count) + "\", penwidth=" + (1 + (int) Math.log10((double) count) / 2)
                        + (arrow.holds() ? "" : ", style=dotted") + "];\n"));
        return dot.append("}\n").toString();
    }

    private Map<Arrow, Long> arrows(Map<Group, Integer> boxOf) {
        Map<Arrow, Long> arrows = new TreeMap<>(
                Comparator.comparingInt(Arrow::from).thenComparingInt(Arrow::to).thenComparing(Arrow::holds));
        for (Node node : retention.all()) {
            Integer to = boxOf.get(groups.get(node.portrait.actor()));
            for (Owner owner : node.portrait.owners()) {
                Integer from = boxOf.get(groups.get(owner.actor()));
                if (from != null && to != null) {
                    arrows.merge(new Arrow(from, to, owner.holds()), 1L, Long::sum);
                }
            }
        }
        return arrows;
    }

    private static Group group(Node node) {
        String behavior = Text.behavior(node.portrait);
        if (node.portrait.actor().isRoot()) {
            return new Group(Role.ROOT, behavior, "");
        } else if (!node.isLive()) {
            return new Group(Role.GARBAGE, behavior, "");
        }
        List<Cause> own = node.lasting.isEmpty() ? node.passing : node.lasting;
        return node.via == null && !own.isEmpty()
                ? new Group(Role.CAUSE, behavior, own.get(0).general())
                : new Group(Role.HELD, behavior, "");
    }

    private static String label(Group group, long size) {
        List<String> lines = new ArrayList<>(List.of(group.name()));
        lines.add(
                switch (group.role()) {
                    case ROOT -> Text.count(size, "root");
                    default -> Text.count(size, "actor") + ", " + group.role().legend;
                });
        StringBuilder line = new StringBuilder();
        for (String word : group.detail().split(" ", -1)) {
            if (!line.isEmpty() && line.length() + word.length() >= LINE) {
                lines.add(line.toString());
                line.setLength(0);
            }
            line.append(line.isEmpty() ? "" : " ").append(word);
        }
        if (!line.isEmpty()) {
            lines.add(line.toString());
        }
        return quote(lines);
    }

    // Graphviz reads escapes such as \N, and HTML entities, in a quoted label too.
    private static String quote(List<String> lines) {
        List<String> escaped = lines.stream()
                .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
                .toList();
        return "\"" + String.join("\\n", escaped) + "\"";
    }
}
