package io.drl.akka.internal.lookup;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The classes as one loader sees them, read on demand. So of two with one name, the one that runs is the one read. */
final class Classes {
    private final List<ClassLoader> loaders;
    private final Map<String, Optional<ClassFacts>> read;
    private final @Nullable Index index;

    /**
     * @param loaders asked in turn, since an implementation may live below the loader of the code that calls it
     * @param index null until the scan is done
     */
    Classes(List<ClassLoader> loaders, Map<String, Optional<ClassFacts>> read, @Nullable Index index) {
        this.loaders = loaders;
        this.read = read;
        this.index = index;
    }

    /** Null if the class file is missing or malformed. */
    @Nullable
    ClassFacts get(String name) {
        // Not computeIfAbsent, which would call the application's loader under a lock.
        Optional<ClassFacts> facts = read.get(name);
        if (facts == null) {
            facts = read(name);
            read.put(name, facts);
        }
        return facts.orElse(null);
    }

    /** The class and all its supertypes, as far as the first library class on each line. */
    Set<String> lineage(String name) {
        Set<String> lineage = new LinkedHashSet<>();
        addLineage(name, lineage);
        return lineage;
    }

    /** The readable application classes in the lineage. */
    List<ClassFacts> hierarchy(String name) {
        List<ClassFacts> hierarchy = new ArrayList<>();
        for (String type : lineage(name)) {
            ClassFacts facts = Names.isApplication(type) ? get(type) : null;
            if (facts != null) {
                hierarchy.add(facts);
            }
        }
        return hierarchy;
    }

    /** Whether an application class, or a supertype of it, mentions Akka. */
    boolean usesAkka(String name) {
        if (index != null && index.has(name)) {
            return index.usesAkka(name);
        }
        return hierarchy(name).stream().anyMatch(ClassFacts::mentionsAkka);
    }

    boolean isBehavior(String name) {
        return lineage(name).stream().anyMatch(Names::isBehavior);
    }

    /** Whether code that is given a value of this type can get a context out of it. */
    boolean carriesContext(String type) {
        return carriesContext(type, new HashSet<>());
    }

    private boolean carriesContext(String type, Set<String> visited) {
        if (!Names.isApplication(type)) {
            return Names.isContext(type)
                    || type.endsWith("dsl/AbstractBehavior")
                    || type.endsWith("dsl/AbstractMatchingBehavior");
        }
        return visited.add(type)
                && (isBehavior(type)
                        || hierarchy(type).stream()
                                .flatMap(facts -> facts.shape().held.stream())
                                // Or else this would read whole libraries.
                                .filter(held -> !Names.isApplication(held) || usesAkka(held))
                                .anyMatch(held -> carriesContext(held, visited)));
    }

    /** Whether an instance holds one of these types, itself or through the application's objects that are no behaviors. */
    boolean holds(String type, Predicate<String> wanted) {
        return holds(type, wanted, new HashSet<>());
    }

    private boolean holds(String type, Predicate<String> wanted, Set<String> visited) {
        return visited.add(type)
                && !isBehavior(type)
                && hierarchy(type).stream()
                        .flatMap(facts -> facts.shape().held.stream())
                        .anyMatch(held -> wanted.test(held)
                                || (Names.isApplication(held) && usesAkka(held) && holds(held, wanted, visited)));
    }

    private void addLineage(String name, Set<String> lineage) {
        ClassFacts facts = lineage.add(name) && Names.isApplication(name) ? get(name) : null;
        if (facts != null) {
            facts.supertypes().forEach(supertype -> addLineage(supertype, lineage));
        }
    }

    private Optional<ClassFacts> read(String name) {
        for (ClassLoader loader : loaders) {
            try (InputStream in = loader.getResourceAsStream(name + ".class")) {
                if (in != null) {
                    return Optional.of(ClassFacts.of(new ClassFile(in.readAllBytes())));
                }
            } catch (IOException | RuntimeException e) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }
}
