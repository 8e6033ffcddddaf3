package io.drl.akka.internal.lookup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What only a view of all classes can tell: who implements a type, and whether anybody makes a call. One thread fills
 * it, and publishes it after {@link #complete}.
 */
final class Index {
    private final ClassPatterns ignored;
    private final Set<String> seen = new HashSet<>();
    private final Set<String> usingAkka = new HashSet<>();
    private final Map<String, List<String>> subtypes = new HashMap<>();
    private final Map<String, List<String>> lambdaMakers = new HashMap<>();
    private @Nullable Finding path;
    private @Nullable Finding lookUp;
    private @Nullable Finding takesNames;

    Index(ClassPatterns ignored) {
        this.ignored = ignored;
    }

    void add(String name, List<String> supertypes, List<String> lambdaTypes, boolean mentionsAkka, Uses uses) {
        seen.add(name);
        if (mentionsAkka) {
            usingAkka.add(name);
        }
        file(name, supertypes, subtypes);
        file(name, lambdaTypes, lambdaMakers);
        path = Finding.wider(path, ignored.unlessListed(uses.path()));
        lookUp = Finding.wider(lookUp, ignored.unlessListed(uses.lookUp()));
        takesNames = Finding.wider(takesNames, ignored.unlessListed(uses.takesNames()));
    }

    /** Lets classes inherit their supertypes' use of Akka. */
    Index complete() {
        usingAkka.addAll(withSubtypes(usingAkka));
        return this;
    }

    boolean has(String name) {
        return seen.contains(name);
    }

    boolean usesAkka(String name) {
        return usingAkka.contains(name);
    }

    /** The classes whose code a virtual call on this type may run. */
    Set<String> implementers(String type) {
        Set<String> types = withSubtypes(Set.of(type));
        Set<String> implementers = new LinkedHashSet<>(types);
        implementers.remove(type);
        types.forEach(each -> implementers.addAll(lambdaMakers.getOrDefault(each, List.of())));
        return implementers;
    }

    /** The widest call of each kind that any class makes. */
    Uses uses() {
        return new Uses(path, lookUp, null, null, takesNames);
    }

    private Set<String> withSubtypes(Set<String> types) {
        Set<String> found = new LinkedHashSet<>(types);
        Deque<String> waiting = new ArrayDeque<>(types);
        while (!waiting.isEmpty()) {
            for (String subtype : subtypes.getOrDefault(waiting.remove(), List.of())) {
                if (found.add(subtype)) {
                    waiting.add(subtype);
                }
            }
        }
        return found;
    }

    private static void file(String name, List<String> types, Map<String, List<String>> byType) {
        types.stream()
                .filter(Names::isApplication)
                .distinct()
                .forEach(type -> byType.computeIfAbsent(type, unused -> new ArrayList<>(2))
                        .add(name));
    }
}
