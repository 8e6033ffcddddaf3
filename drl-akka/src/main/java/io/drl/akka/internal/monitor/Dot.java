package io.drl.akka.internal.monitor;

import io.drl.akka.internal.monitor.ReferenceGraph.Box;
import io.drl.akka.internal.monitor.ReferenceGraph.Role;
import java.util.ArrayList;
import java.util.List;

/** Writes a reference graph as Graphviz DOT. */
final class Dot {
    private static final int LINE = 44;

    private Dot() {}

    /** A graph that only says this. */
    static String note(String text) {
        return "digraph actors {\n  label=" + quote(List.of(text)) + ";\n}\n";
    }

    static String of(ReferenceGraph graph) {
        StringBuilder dot = new StringBuilder("""
                digraph actors {
                  graph [fontname=Helvetica, fontsize=10, label="An arrow counts the pairs in which one actor holds another. A dotted one leads to a watcher."];
                  node [shape=box, style=filled, fontname=Helvetica, fontsize=11];
                  edge [fontname=Helvetica, fontsize=10];
                """);
        int id = 0;
        for (Box box : graph.boxes) {
            dot.append("  n" + id++ + " [label=" + label(box) + ", "
                    + style(box.label().role()) + "];\n");
        }
        graph.arrows.forEach((arrow, count) -> dot.append("  n" + arrow.from() + " -> n" + arrow.to() + " [label=\" "
                + Text.number(count) + "\", penwidth=" + (1 + (int) Math.log10((double) count) / 2)
                + (arrow.holds() ? "" : ", style=dotted") + "];\n"));
        return dot.append("}\n").toString();
    }

    private static String style(Role role) {
        return switch (role) {
            case ROOT -> "fillcolor=\"#bcd9f5\", peripheries=2";
            case CAUSE -> "fillcolor=\"#ffd699\", penwidth=2";
            case HELD -> "fillcolor=white";
            case GARBAGE -> "fillcolor=\"#dddddd\", style=\"filled,dashed\"";
            case REMOTE -> "fillcolor=\"#d5f0d0\", shape=box3d";
            case UNMANAGED -> "fillcolor=\"#e6d5f0\", style=\"filled,rounded\"";
        };
    }

    private static String label(Box box) {
        String actors = Text.count(box.actors(), "actor");
        List<String> lines = new ArrayList<>(List.of(box.label().name()));
        lines.add(
                switch (box.label().role()) {
                    case ROOT -> Text.count(box.actors(), "root");
                    case CAUSE -> actors + ", with a cause";
                    case HELD -> actors + ", held";
                    case GARBAGE -> actors + ", garbage";
                    case REMOTE -> actors + ", on another node";
                    case UNMANAGED -> actors + ", not managed";
                });
        StringBuilder line = new StringBuilder();
        for (String word : box.label().detail().split(" ", -1)) {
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
