package io.drl.akka.internal.lookup;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Classes as a setting lists them. A class name covers its nested classes, and may have {@code $} or {@code .} before
 * a nested name. {@code some.package.*} covers that package and those below it.
 */
public record ClassPatterns(List<String> patterns) {
    public ClassPatterns {
        patterns = patterns.stream().map(ClassPatterns::dotted).toList();
    }

    public boolean matches(String binaryClassName) {
        String name = dotted(binaryClassName);
        for (String pattern : patterns) {
            boolean covers = pattern.endsWith(".*")
                    ? name.regionMatches(0, pattern, 0, pattern.length() - 1)
                    : name.equals(pattern)
                            || (name.startsWith(pattern) && binaryClassName.charAt(pattern.length()) == '$');
            if (covers) {
                return true;
            }
        }
        return false;
    }

    /** The finding, unless one of these classes makes its call. */
    @Nullable
    Finding unlessListed(@Nullable Finding finding) {
        return finding == null || matches(finding.className()) ? null : finding;
    }

    private static String dotted(String name) {
        return name.replace('$', '.');
    }
}
