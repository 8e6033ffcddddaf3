package io.drl.sample.files;

import java.util.List;

/**
 * A row that is not blank.
 *
 * @param line where it starts, from 1
 * @param cells without the space around them, and without the empty ones at the end, which spreadsheets add
 */
record Row(long line, List<String> cells) {
    int size() {
        return cells.size();
    }

    /** The cell in that column, or an empty one past the end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
