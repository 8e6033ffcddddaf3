package io.drl.akka.internal.monitor;

import io.drl.akka.internal.protocol.Inquiry.Portrait;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The wording that the reports share. */
final class Text {
    /** A call site or a class to configure, which is kept, or else a path, a repeat count or a word with a digit in it. */
    private static final Pattern PARTICULAR = Pattern.compile(
            "( at \\S+\\(\\S+\\)| \\+= \"\\S+\")|( \\(\\d+ times\\))|\\w+://\\S*[^\\s,]|(?<![\\w-])[\\w-]*\\d[\\w-]*");

    private Text() {}

    /** Its path and its behavior. */
    static String actor(Portrait portrait) {
        String path = Inspector.name(portrait.actor());
        return portrait.behavior().isEmpty() ? path : path + " (" + portrait.behavior() + ")";
    }

    static String behavior(Portrait portrait) {
        return portrait.behavior().isEmpty() ? "not started yet" : portrait.behavior();
    }

    static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** A cause without the ids and paths that differ from one actor to the next, so that equal causes are equal. */
    static String general(String cause) {
        return PARTICULAR.matcher(cause).replaceAll(match -> {
            if (match.group(1) != null) {
                return Matcher.quoteReplacement(match.group(1));
            }
            return match.group(2) != null ? "" : "*";
        });
    }

    /** The entries, largest first, and by name among equals. */
    static List<Map.Entry<String, Long>> largestFirst(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue(Comparator.reverseOrder())
                        .thenComparing(Map.Entry.comparingByKey()))
                .toList();
    }
}
