package io.drl.akka.internal.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueType;
import io.drl.akka.internal.lookup.ClassPatterns;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values under {@code drl.setup-all}. {@code reference.conf} explains them. */
public record SetupAllSettings(
        Classes consent, Classes keepChildrenOf, ClassPatterns ignoredLookUps, boolean requestGc) {
    public static final String CONSENT = "drl.setup-all.consent";
    public static final String KEEP = "drl.setup-all.keep-children-of";
    public static final String IGNORE = "drl.setup-all.ignore-look-ups-in";

    private static final String NAMES = "a list of class names and of packages that end in .*";
    private static final Pattern NAME =
            Pattern.compile("\\p{javaJavaIdentifierPart}+(\\.\\p{javaJavaIdentifierPart}+)*(\\.\\*)?");

    /** Some classes, or all. */
    public record Classes(boolean all, ClassPatterns listed) {
        public boolean has(@Nullable String name) {
            return all || (name != null && listed.matches(name));
        }
    }

    static SetupAllSettings from(Config config) {
        return new SetupAllSettings(
                classes(config, CONSENT),
                classes(config, KEEP),
                patterns(config, IGNORE, NAMES),
                Settings.flag(config, "drl.setup-all.request-gc"));
    }

    private static Classes classes(Config config, String key) {
        boolean all = config.hasPath(key)
                && config.getValue(key).valueType() == ConfigValueType.STRING
                && config.getString(key).equals("all");
        return new Classes(all, all ? new ClassPatterns(List.of()) : patterns(config, key, "all, or " + NAMES));
    }

    private static ClassPatterns patterns(Config config, String key, String allowed) {
        return new ClassPatterns(Settings.read(
                config,
                key,
                allowed,
                config::getStringList,
                names -> names.stream().allMatch(NAME.asMatchPredicate())));
    }
}
