package io.drl.sample.files;

import static io.drl.sample.files.DecimalMark.COMMA;
import static io.drl.sample.files.DecimalMark.POINT;
import static io.drl.sample.terminal.Text.quote;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the weights of one file, all with the same decimal mark. */
final class Weights {
    /** On either side of the mark. It admits every double, and keeps an exact sum from filling the memory. */
    private static final int MAX_DIGITS = 400;

    private final @Nullable DecimalMark mark;
    private final char delimiter;

    /** Without a declared mark, the first weight that can be read in only one way decides. */
    Weights(List<String> all, char delimiter, @Nullable DecimalMark declared) {
        this.delimiter = delimiter;
        mark = declared != null
                ? declared
                : all.stream()
                        .filter(text -> POINT.reads(text) != COMMA.reads(text))
                        .findFirst()
                        .map(text -> POINT.reads(text) ? POINT : COMMA)
                        .orElse(null);
    }

    BigDecimal read(String text, long line) {
        if (text.isEmpty()) {
            throw new BadLine(line, "the weight is missing");
        }
        if (!DecimalMark.isNumber(text)) {
            throw bad(text, line, "is not a finite number");
        }
        // Semicolons are what spreadsheets write where 1.234 means more than a thousand.
        if (mark == null && (text.contains(",") || (text.contains(".") && delimiter == ';'))) {
            throw bad(text, line, "may hold decimals or thousands; add --decimal-mark point or --decimal-mark comma");
        }
        DecimalMark used = mark == null ? POINT : mark;
        String number = used.normalize(text)
                .orElseThrow(() -> bad(
                        text,
                        line,
                        "does not fit this file's decimal " + used.name().toLowerCase(Locale.ROOT)));
        BigDecimal weight = bounded(number);
        if (weight == null) {
            throw bad(text, line, "has more than " + MAX_DIGITS + " digits before or after the decimal mark");
        }
        if (weight.signum() < 0) {
            throw bad(text, line, "is negative");
        }
        return weight;
    }

    private static @Nullable BigDecimal bounded(String number) {
        if (number.length() > 3 * MAX_DIGITS) {
            return null;
        }
        try {
            BigDecimal value = new BigDecimal(number);
            return value.scale() <= MAX_DIGITS && (long) value.precision() - value.scale() <= MAX_DIGITS ? value : null;
        } catch (NumberFormatException exponentOverflow) {
            return null;
        }
    }

    private static BadLine bad(String text, long line, String fault) {
        return new BadLine(line, "the weight " + quote(text) + " " + fault);
    }
}
