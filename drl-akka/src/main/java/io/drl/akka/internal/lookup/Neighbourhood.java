package io.drl.akka.internal.lookup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/** Stands in for the scan around a class that it did not see, whose loader cannot list its classes. */
final class Neighbourhood {
    private Neighbourhood() {}

    /** Indexes the unscanned classes that the start names, and so on through its nest and all that mention Akka. */
    static Index around(ClassFacts start, Classes classes, Index scanned, ClassPatterns ignored) {
        Index index = new Index(ignored);
        Set<String> visited = new HashSet<>(Set.of(start.name()));
        Deque<ClassFacts> waiting = new ArrayDeque<>(Set.of(start));
        while (!waiting.isEmpty()) {
            ClassFacts facts = waiting.remove();
            index.add(facts.name(), facts.supertypes(), facts.lambdaTypes(), facts.mentionsAkka(), facts.uses());
            if (facts.mentionsAkka() || outermost(facts.name()).equals(outermost(start.name()))) {
                for (String name : facts.named()) {
                    ClassFacts next = !scanned.has(name) && visited.add(name) ? classes.get(name) : null;
                    if (next != null) {
                        waiting.add(next);
                    }
                }
            }
        }
        return index.complete();
    }

    private static String outermost(String name) {
        int nested = name.indexOf('$');
        return nested < 0 ? name : name.substring(0, nested);
    }
}
