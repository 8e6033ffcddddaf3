package io.drl.sample.files;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a file spells its numbers. The other mark, a space or an apostrophe may separate thousands. */
public enum DecimalMark {
    /** As in 1,234.5. */
    POINT('.', ','),
    /** As in 1.234,5. */
    COMMA(',', '.');

    // A regular expression, because DecimalFormat takes a separator anywhere and so reads 1,5 as 15.
    private static final String NUMBER = "(?<sign>[-+\u2212]?)(?=[%1$s]?\\d)"
            + "(?<whole>[1-9]\\d{0,2}(?:[%2$s '\u2019\u00A0\u202F]\\d{3})++|\\d*+)"
            + "(?:[%1$s](?<fraction>\\d*+))?(?<exponent>(?:[eE][-+]?\\d++)?)";
    private static final Pattern SEPARATOR = Pattern.compile("\\D");

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern number;

    DecimalMark(char mark, char thousands) {
        number = Pattern.compile(NUMBER.formatted(mark, thousands));
    }

    static boolean isNumber(String text) {
        return POINT.reads(text) || COMMA.reads(text);
    }

    boolean reads(String text) {
        return number.matcher(text).matches();
    }

    /** The number as {@code BigDecimal} spells it, or nothing if the text is no number with this mark. */
    Optional<String> normalize(String text) {
        Matcher match = number.matcher(text);
        if (!match.matches()) {
            return Optional.empty();
        }
        String fraction = match.group("fraction");
        return Optional.of(match.group("sign").replace('\u2212', '-')
                + SEPARATOR.matcher(match.group("whole")).replaceAll("")
                + (fraction == null ? "" : "." + fraction)
                + match.group("exponent"));
    }
}
