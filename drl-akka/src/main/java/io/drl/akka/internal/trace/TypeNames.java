package io.drl.akka.internal.trace;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A set of types given by name, so that none has to be on the class path. */
final class TypeNames {
    private final Set<String> types = new HashSet<>();
    private final Set<String> packages = new HashSet<>();

    /** Takes names such as {@code a.B}, {@code a.B.C} or {@code a.B$C}, and {@code a.*} for a package tree. */
    TypeNames(List<String> names) {
        for (String name : names) {
            if (name.endsWith(".*")) {
                packages.add(name.substring(0, name.length() - 1));
            } else {
                types.add(dotted(name));
            }
        }
    }

    /** Whether the type itself, or its package, is named. */
    boolean names(Class<?> type) {
        return namesExactly(type) || packages.stream().anyMatch(type.getName()::startsWith);
    }

    /** Packages do not count here: implementing one of a library's interfaces does not make a class part of it. */
    boolean namesSupertypeOf(Class<?> type) {
        return Classes.anySupertype(type, this::namesExactly);
    }

    boolean namesExactly(Class<?> type) {
        return types.contains(dotted(type.getName()));
    }

    private static String dotted(String name) {
        return name.replace('$', '.');
    }
}
