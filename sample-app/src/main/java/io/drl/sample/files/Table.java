package io.drl.sample.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Text split into rows and cells, at the delimiter that makes its first rows look most like edges. */
record Table(char delimiter, List<Row> rows) {
    // The first wins a tie. Commas also occur inside names and numbers, and the others hardly do.
    static final String DELIMITERS = "\t;|,";
    private static final int SAMPLE_ROWS = 100;

    static Table parse(String text) {
        char best = ',';
        int bestScore = 0;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            int score = score(text, DELIMITERS.charAt(i));
            if (score > bestScore) {
                best = DELIMITERS.charAt(i);
                bestScore = score;
            }
        }
        List<Row> rows = new ArrayList<>();
        scan(text, best, rows::add);
        return new Table(best, withoutMargin(rows));
    }

    private static int score(String text, char delimiter) {
        List<Row> sample = new ArrayList<>();
        try {
            scan(text, delimiter, row -> sample.add(row) && sample.size() < SAMPLE_ROWS);
        } catch (BadLine wrongDelimiterOrBadQuote) {
            // Judge by the rows so far. If this delimiter still wins, the full parse reports the line.
        }
        return withoutMargin(sample).stream()
                .filter(row -> row.size() >= 3)
                .mapToInt(row -> row.size() == 3 && DecimalMark.isNumber(row.cell(2)) ? 2 : 1)
                .sum();
    }

    /** Spreadsheets export the columns that people leave empty to the left of a table. */
    private static List<Row> withoutMargin(List<Row> rows) {
        int margin = rows.stream()
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
        // If no edge fits beside it, the empty column is a missing value and is to be reported as one.
        if (margin == 0 || rows.stream().allMatch(row -> row.size() - margin < 3)) {
            return rows;
        }
        return rows.stream()
                .map(row -> new Row(row.line(), row.cells().subList(margin, row.size())))
                .toList();
    }

    /** Hands over rows until the text ends or the receiver returns false. */
    private static void scan(String text, char delimiter, Predicate<Row> receiver) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false) // Otherwise a row after blank lines would get the number of the first.
                .get();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); records.hasNext(); ) {
                List<String> cells = cells(records.next());
                if (!cells.isEmpty() && !receiver.test(new Row(line, cells))) {
                    return;
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException syntax) {
            throw new BadLine(line, "a quote is not closed, or text follows the closing quote");
        }
    }

    private static List<String> cells(CSVRecord record) {
        List<String> cells = record.stream().map(Table::trim).toList();
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return cells.subList(0, size);
    }

    private static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isBlank(cell.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    /** Also the no-break and zero-width spaces of pasted text, and the byte-order marks of joined files. */
    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }
}
