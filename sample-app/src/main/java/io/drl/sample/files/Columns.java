package io.drl.sample.files;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where the parts of an edge are, and how many cells a row may have. */
record Columns(int from, int to, int weight, int width) {
    static final Columns DEFAULT = new Columns(0, 1, 2, 3);

    private static final Pattern FROM = heading("from|source|src|origin|start");
    private static final Pattern TO = heading("to|target|dst|dest|destination|end");
    private static final Pattern WEIGHT =
            heading("weights?|w|wt|cost|distance|dist|length|km|miles|time|duration|minutes|price|value");

    /** The columns that a row names, if it is a header beyond doubt. */
    static Optional<Columns> namedBy(Row row) {
        if (row.size() < 3 || row.cells().stream().anyMatch(DecimalMark::isNumber)) {
            return Optional.empty();
        }
        List<Integer> from = find(FROM, row);
        List<Integer> to = find(TO, row);
        List<Integer> weight = find(WEIGHT, row);
        if (from.size() == 1 && to.size() == 1) {
            List<Integer> rest = IntStream.range(0, row.size())
                    .boxed()
                    .filter(column -> !from.contains(column) && !to.contains(column))
                    .filter(column -> weight.contains(column) || (row.size() == 3 && isWord(row.cell(column))))
                    .toList();
            if (rest.size() == 1) {
                return Optional.of(new Columns(from.get(0), to.get(0), rest.get(0), row.size()));
            }
        }
        return row.size() == 3 && weight.contains(2) ? Optional.of(DEFAULT) : Optional.empty();
    }

    /** Whether a cell could be a column's name, rather than a weight that is mistyped, missing or infinite. */
    static boolean isWord(String cell) {
        return cell.matches("(?is)(?!(nan|inf|infinity|null|none|nil|n/?a)$|.* \\d)[(\\[_]?\\p{L}.*");
    }

    private static List<Integer> find(Pattern heading, Row row) {
        return IntStream.range(0, row.size())
                .filter(column -> heading.matcher(row.cell(column)).matches())
                .boxed()
                .toList();
    }

    /** One of the words, perhaps commented out or followed by more, as in "source_id" and "Distance (km)". */
    private static Pattern heading(String words) {
        return Pattern.compile("(?is)[# ]*(" + words + ")([ _(\\[].*)?");
    }
}
