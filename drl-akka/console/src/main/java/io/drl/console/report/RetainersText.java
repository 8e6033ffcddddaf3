package io.drl.console.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads the findings in the text of {@code topRetainers}, as release 0.1.0 writes it. */
final class RetainersText {
    // A title may span lines, since it may quote a timer's key.
    private static final Pattern FINDING = Pattern.compile(
            "(?dms)^\\d+\\. (\\d[\\d,]{0,18}) actors?: (.*?)\\n"
                    + "((?:   (?:\\d|and )[^\\n]*\\n){1,8})   For example:\\n(.*?)(?=\\n\\n\\d+\\. |\\n\\nNot shown: |\\n?\\z)");
    private static final Pattern BEHAVIOR = Pattern.compile("(?dm)^   (\\d[\\d,]{0,18}) x (.*)$");

    private RetainersText() {}

    static List<Finding> parse(String text) {
        return FINDING.matcher(text).results().map(RetainersText::finding).toList();
    }

    static long number(String digitsAndCommas) {
        return Long.parseLong(digitsAndCommas.replace(",", ""));
    }

    private static Finding finding(MatchResult match) {
        Map<String, Long> behaviors = new LinkedHashMap<>();
        BEHAVIOR.matcher(match.group(3)).results().forEach(line -> behaviors.put(line.group(2), number(line.group(1))));
        List<String> chain = List.of(match.group(4).stripLeading().split("\n {5}", -1));
        return new Finding(
                match.group(2), number(match.group(1)), false, true, behaviors, "", chain, "", null, null, false);
    }
}
