package io.drl.sample.terminal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts arbitrary text on one line. */
public final class Text {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    private static final int QUOTED_LENGTH = 60;

    private Text() {}

    /** Replaces tabs, line breaks and other control characters by their escapes in Java. */
    public static String oneLine(String text) {
        return CONTROL.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(escape(match.group().charAt(0))));
    }

    /** The start of a value, for a message. */
    public static String quote(String value) {
        boolean fits = value.codePointCount(0, value.length()) <= QUOTED_LENGTH;
        return "'" + oneLine(fits ? value : value.substring(0, value.offsetByCodePoints(0, QUOTED_LENGTH)) + "...")
                + "'";
    }

    private static String escape(char control) {
        return switch (control) {
            case '\t' -> "\\t";
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            default -> String.format(Locale.ROOT, "\\u%04x", (int) control);
        };
    }
}
