package io.drl.sample.files;

import static io.drl.sample.terminal.Text.quote;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Notices vertex names that are probably one name typed in two ways. They may also be meant, so they stay apart. */
final class LookAlikes {
    private static final int MOST_WARNINGS = 20;

    private final Set<String> spellings = new HashSet<>();
    private final Map<String, Use> firstUses = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private long found;

    private record Use(String name, long line) {}

    /** Notes a name, and gives it back. */
    String note(String name, long line) {
        if (spellings.add(Normalizer.normalize(name, Normalizer.Form.NFC))) {
            Use first = firstUses.putIfAbsent(outline(name), new Use(name, line));
            if (first != null && found++ < MOST_WARNINGS) {
                warnings.add("line " + line + ": " + quote(name) + " looks like " + quote(first.name()) + " of line "
                        + first.line() + ", but they are taken as two vertices");
            }
        }
        return name;
    }

    /** Without case, letter width or trailing full stops. Upper case comes first, so that a sharp s equals "ss". */
    private static String outline(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?<=[^.\u3002])[.\u3002]+$", "");
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        if (found > MOST_WARNINGS) {
            all.add(String.format(Locale.ROOT, "and %,d more names like that", found - MOST_WARNINGS));
        }
        return List.copyOf(all);
    }
}
