package io.drl.sample.files;

import io.drl.sample.graph.Graph;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells the titles and the header at the top of a table from its edges. The danger is a first edge with a bad weight,
 * which looks much like either. A row in doubt counts as an edge, so that it is reported and not dropped.
 *
 * @param above the titles and the header
 * @param named whether the last of those is a header beyond doubt
 */
record Layout(List<Row> above, boolean named, Columns columns, List<Row> edges) {
    /** An edge in one cell, because its delimiter is not that of the other rows. */
    private static final Pattern UNSPLIT_EDGE =
            Pattern.compile("(?s)([^%1$s]+[%1$s]){2} *[-+]?[\\d.,]+".formatted(Table.DELIMITERS));

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s" + Table.DELIMITERS + "]+");

    static Layout of(List<Row> rows) {
        int end = 0;
        for (; end < rows.size(); end++) {
            Optional<Columns> named = Columns.namedBy(rows.get(end));
            if (named.isPresent()) {
                return split(rows, end + 1, true, named.get());
            }
            if (looksLikeEdge(rows.get(end)) && !isDatedTitle(rows, end)) {
                break;
            }
        }
        // No header that we know. The first row of three cells is one, and whatever follows it must be an edge.
        for (int i = 0; i < end; i++) {
            if (rows.get(i).size() == 3) {
                return split(rows, i + 1, false, Columns.DEFAULT);
            }
        }
        int titles = 0;
        while (titles < end && isProse(rows.get(titles))) {
            titles++;
        }
        return split(rows, titles, false, Columns.DEFAULT);
    }

    /** A row above the edges that names one of their vertices, and so is most likely a broken edge itself. */
    Optional<Row> brokenEdge(Graph graph) {
        Stream<Row> suspects = named ? above.stream().filter(Layout::looksLikeEdge) : above.stream();
        return suspects.filter(row -> namesVertex(row, graph)).findFirst();
    }

    private static boolean namesVertex(Row row, Graph graph) {
        List<String> words = BETWEEN_WORDS.splitAsStream(row.cell(0)).toList();
        return graph.find(row.cell(0)).isPresent()
                || graph.find(row.cell(1)).isPresent()
                || (words.size() > 1
                        && words.size() <= 3
                        && words.stream()
                                .limit(2)
                                .allMatch(word -> graph.find(word).isPresent()));
    }

    private static boolean looksLikeEdge(Row row) {
        return (row.size() >= 3 && !Columns.isWord(row.cell(2)))
                || UNSPLIT_EDGE.matcher(row.cell(0)).matches();
    }

    /** As in "Roads, May 5, 2024", which only the header right below it tells from an edge. */
    private static boolean isDatedTitle(List<Row> rows, int index) {
        return isProse(rows.get(index))
                && index + 1 < rows.size()
                && Columns.namedBy(rows.get(index + 1)).isPresent();
    }

    /** One cell, or words with a comma among them, as in "Road lengths, 2024". */
    private static boolean isProse(Row row) {
        return row.size() == 1 || row.cells().stream().anyMatch(cell -> cell.contains(" "));
    }

    private static Layout split(List<Row> rows, int firstEdge, boolean named, Columns columns) {
        return new Layout(rows.subList(0, firstEdge), named, columns, rows.subList(firstEdge, rows.size()));
    }
}
