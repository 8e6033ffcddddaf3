package io.drl.akka.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** What one run has been seen to do. A line is a source, a colon and a text, with no trace of which run it is. */
final class Transcript {
    private static final Pattern PREFIX =
            Pattern.compile("akka://[\\w-]+(/user(/run\\d+)?)?|#-?\\d+|[\\w.$]+\\$\\$Lambda[\\w$/@]+");
    private static final Pattern TEMPORARY = Pattern.compile("/temp/[\\w$+~%-]+");

    private final List<String> lines = new ArrayList<>();
    private final List<String> unclaimed = new ArrayList<>();

    synchronized void add(Object source, Object text) {
        String line = PREFIX.matcher(source + ": " + text).replaceAll("");
        line = TEMPORARY.matcher(line).replaceAll("/temp");
        lines.add(line);
        unclaimed.add(line);
    }

    /** Waits for lines that came after those last expected, in this order for each source. */
    void expect(String label, String... expected) {
        Stage.eventually(
                () -> assertThat(bySource(unclaimed())).as(label).containsSubsequence(bySource(List.of(expected))));
        synchronized (this) {
            Arrays.stream(expected).forEach(unclaimed::remove);
        }
    }

    /** All lines. Only the order within a source is the program's own, so they are grouped by source. */
    synchronized List<String> lines() {
        return bySource(lines);
    }

    private synchronized List<String> unclaimed() {
        return List.copyOf(unclaimed);
    }

    private static List<String> bySource(List<String> lines) {
        return lines.stream()
                .sorted(Comparator.comparing(line -> line.substring(0, line.indexOf(": "))))
                .toList();
    }
}
