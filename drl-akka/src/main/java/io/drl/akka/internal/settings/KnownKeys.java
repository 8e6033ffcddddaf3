package io.drl.akka.internal.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigValue;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Refuses a key under {@code drl} that nothing reads. A mistyped {@code mode = observe} would otherwise stop actors. */
public final class KnownKeys {
    /** The sections of other modules. One file may serve programs with and without those. */
    private static final List<String> MODULES = List.of("drl.cluster");

    private static final int TYPO = 2;

    private KnownKeys() {}

    /** The defaults alone. The cached ones of {@code defaultReference} have the system properties on top. */
    public static Config defaults(ClassLoader loader) {
        return ConfigFactory.parseResources(loader, "reference.conf")
                .withOnlyPath("drl")
                .resolve(ConfigResolveOptions.defaults().setAllowUnresolved(true));
    }

    /** Throws for the first key that the defaults of the modules on the class path do not have. */
    public static void check(Config config, Config reference) {
        List<String> known = List.copyOf(entries(reference).keySet());
        entries(config).forEach((key, value) -> {
            // What is below a known key is its value, and the reader of that key judges it.
            if (known.isEmpty()
                    || known.stream().anyMatch(each -> isAtOrBelow(key, each))
                    || MODULES.stream().anyMatch(module -> isAtOrBelow(key, module) && !reference.hasPath(module))) {
                return;
            }
            String nearest = known.stream()
                    .min(Comparator.comparingInt(each -> unlikeness(key, each)))
                    .orElseThrow();
            List<String> below =
                    known.stream().filter(each -> isAtOrBelow(each, key)).toList();
            String given = "DRL: " + key + " (" + value.origin().description() + ")";
            if (!below.isEmpty()) {
                throw new IllegalArgumentException(
                        given + " is a section, and takes no value. Its settings: " + String.join(", ", below) + ".");
            } else if (!isOthersProperty(key, nearest, reference)) {
                throw new IllegalArgumentException(given + " is no setting. Did you mean " + nearest + "?");
            }
        });
    }

    /** Every system property shows in the configuration, whomever it is meant for. */
    private static boolean isOthersProperty(String key, String nearest, Config reference) {
        return System.getProperty(key) != null
                && edits(key, nearest) > TYPO
                && !reference.getObject("drl").containsKey(key.split("\\.", -1)[1]);
    }

    private static Map<String, ConfigValue> entries(Config config) {
        Map<String, ConfigValue> entries = new TreeMap<>();
        config.withOnlyPath("drl").entrySet().forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        return entries;
    }

    private static boolean isAtOrBelow(String key, String section) {
        return key.equals(section) || key.startsWith(section + ".");
    }

    /** The right word in the wrong section counts as one slip. */
    private static int unlikeness(String given, String known) {
        return Math.min(edits(given, known), 1 + edits(lastWord(given), lastWord(known)));
    }

    private static String lastWord(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, length -> length);
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replacing = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replacing, 1 + Math.min(row[j], row[j + 1]));
            }
        }
        return row[to.length()];
    }
}
