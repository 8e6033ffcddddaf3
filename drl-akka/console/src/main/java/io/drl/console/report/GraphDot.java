package io.drl.console.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the groups in the DOT of {@code referenceGraph}, as release 0.1.0 writes it. */
final class GraphDot {
    private static final Pattern BOX = Pattern.compile("(?dms)^  n(\\d{1,9}) \\[label=\"((?:[^\"\\\\]++|\\\\.)*+)\"");
    private static final Pattern ARROW =
            Pattern.compile("(?dm)^  n(\\d{1,9}) -> n(\\d{1,9}) \\[label=\" (\\d[\\d,]{0,18})\"(.*)$");
    private static final Pattern SIZE = Pattern.compile("(\\d[\\d,]{0,18}) (?:roots?|actors?, (.+))");
    private static final Map<String, String> ROLES =
            Map.of("with a cause", "cause", "garbage", "garbage", "on another node", "remote");

    private GraphDot() {}

    static List<Group> parse(String dot) {
        Map<Integer, List<Group.Arrow>> arrows = new HashMap<>();
        ARROW.matcher(dot)
                .results()
                .forEach(arrow -> arrows.computeIfAbsent(Integer.valueOf(arrow.group(1)), from -> new ArrayList<>())
                        .add(new Group.Arrow(
                                Integer.parseInt(arrow.group(2)),
                                RetainersText.number(arrow.group(3)),
                                !arrow.group(4).contains("dotted"))));
        List<Group> groups = new ArrayList<>();
        for (Matcher box = BOX.matcher(dot); box.find(); ) {
            int id = Integer.parseInt(box.group(1));
            List<String> label = lines(box.group(2));
            Matcher size = SIZE.matcher(label.size() < 2 ? "" : label.get(1));
            if (size.matches()) {
                groups.add(new Group(
                        id,
                        size.group(2) == null ? "root" : ROLES.getOrDefault(size.group(2), "held"),
                        label.get(0),
                        String.join(" ", label.subList(2, label.size())),
                        RetainersText.number(size.group(1)),
                        List.of(),
                        arrows.getOrDefault(id, List.of())));
            }
        }
        return groups;
    }

    private static List<String> lines(String label) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < label.length(); i++) {
            if (label.charAt(i) != '\\') {
                line.append(label.charAt(i));
            } else if (label.charAt(++i) != 'n') {
                line.append(label.charAt(i));
            } else {
                lines.add(line.toString());
                line.setLength(0);
            }
        }
        lines.add(line.toString());
        return lines.stream().map(each -> each.replace("&amp;", "&")).toList();
    }
}
