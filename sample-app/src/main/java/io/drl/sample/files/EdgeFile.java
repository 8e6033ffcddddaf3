package io.drl.sample.files;

import static io.drl.sample.terminal.Text.quote;

import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Failure;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file of edges, once read.
 *
 * @param skipped a sentence for each title or header, so that the user sees what was not taken for an edge
 * @param warnings a sentence for each vertex name that differs only slightly from an earlier one
 */
public record EdgeFile(Graph graph, List<String> skipped, List<String> warnings) {
    /**
     * Reads a file. The encoding and the decimal mark are for files that do not show theirs.
     *
     * @throws Failure if the file cannot be read, has a bad row or has no edges
     */
    public static EdgeFile read(Path file, @Nullable Charset encoding, @Nullable DecimalMark mark) {
        try {
            Table table = Table.parse(Decoder.decode(Files.readAllBytes(file), encoding));
            if (table.rows().isEmpty()) {
                throw new Failure(file + " is empty");
            }
            return of(table, mark);
        } catch (IOException error) {
            throw FileFailures.cannot("read", file, error);
        } catch (BadLine bad) {
            throw new Failure(file + ", " + bad.getMessage(), bad);
        }
    }

    private static EdgeFile of(Table table, @Nullable DecimalMark mark) {
        Layout layout = Layout.of(table.rows());
        if (layout.edges().isEmpty()) {
            Row first = table.rows().get(0);
            throw new BadLine(
                    first.line(),
                    "no edges at or below " + show(first, table)
                            + "; expected from, to and a number, separated by commas, semicolons or tabs");
        }
        Columns columns = layout.columns();
        Weights weights = new Weights(
                layout.edges().stream().map(row -> row.cell(columns.weight())).toList(), table.delimiter(), mark);
        Graph.Builder builder = new Graph.Builder();
        LookAlikes lookAlikes = new LookAlikes();
        for (Row row : layout.edges()) {
            if (row.size() < 2 || row.size() > columns.width()) {
                throw new BadLine(
                        row.line(),
                        "expected " + columns.width() + " fields but found " + row.size() + " in " + show(row, table));
            }
            builder.add(
                    lookAlikes.note(vertex(row, columns.from()), row.line()),
                    lookAlikes.note(vertex(row, columns.to()), row.line()),
                    weights.read(row.cell(columns.weight()), row.line()));
        }
        Graph graph = builder.build();
        layout.brokenEdge(graph).ifPresent(row -> {
            throw new BadLine(
                    row.line(),
                    show(row, table) + " names a vertex, but has no number as its weight or stands above the header;"
                            + " correct it, or remove it if it is no edge");
        });
        return new EdgeFile(
                graph,
                layout.above().stream()
                        .map(row -> "Line " + row.line() + " is a title or header: " + show(row, table))
                        .toList(),
                lookAlikes.warnings());
    }

    private static String vertex(Row row, int column) {
        if (row.cell(column).isEmpty()) {
            throw new BadLine(row.line(), "the vertex name in field " + (column + 1) + " is missing");
        }
        return row.cell(column);
    }

    private static String show(Row row, Table table) {
        return quote(String.join(String.valueOf(table.delimiter()), row.cells()));
    }
}
