package io.drl.akka.internal.lookup;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the library does not fit the Akka on the class path. The JVM would say so only when it first runs the
 * instruction, on a thread where that error ends the JVM.
 */
public final class Linkage {
    private static final String OURS = "io/drl/akka/";
    private static final String PRIVATE_ACCESS = OURS + "internal/bridge/Fields";

    private final ClassLoader loader;
    private final Map<String, Optional<ClassFile>> files = new HashMap<>();
    private final Map<String, Set<String>> members = new HashMap<>();
    private final List<String> breaks = new ArrayList<>();

    private Linkage(ClassLoader loader) {
        this.loader = loader;
    }

    /** What is wrong in these classes of ours, as far as they are present, and in all of ours that they lead to. */
    public static List<String> breaks(ClassLoader loader, List<String> roots) {
        Linkage linkage = new Linkage(loader);
        Deque<String> waiting = new ArrayDeque<>();
        roots.forEach(root -> waiting.add(root.replace('.', '/')));
        Set<String> seen = new HashSet<>(waiting);
        while (!waiting.isEmpty()) {
            ClassFile file = linkage.file(waiting.remove());
            if (file != null) {
                linkage.check(file);
                file.pool.classNames().stream()
                        .filter(name -> name.startsWith(OURS) && seen.add(name))
                        .forEach(waiting::add);
            }
        }
        return linkage.breaks.stream().distinct().toList();
    }

    private void check(ClassFile own) {
        for (String name : own.pool.classNames()) {
            if ((isRuntime(name) || name.startsWith("scala/")) && loader.getResource(name + ".class") == null) {
                breaks.add("there is no class " + name.replace('/', '.'));
            }
        }
        for (Reference used : own.pool.references()) {
            String owner = used.owner();
            if (buildsOnRuntime(owner) && !has(owner, used.name() + used.descriptor())) {
                breaks.add(owner.replace('/', '.') + " has no such " + used.name());
            }
        }
        // The bridge finds private members when its classes are initialized.
        boolean initialize = own.pool.classNames().contains(PRIVATE_ACCESS);
        if (initialize || buildsOnRuntime(own.name)) {
            load(own.name.replace('/', '.'), initialize);
        }
    }

    private void load(String name, boolean initialize) {
        try {
            Class<?> type = Class.forName(name, initialize, loader);
            for (Method method : Modifier.isAbstract(type.getModifiers()) ? new Method[0] : type.getMethods()) {
                if (Modifier.isAbstract(method.getModifiers())) {
                    breaks.add(method.getDeclaringClass().getName() + " has a new " + method.getName());
                }
            }
        } catch (ClassNotFoundException | LinkageError e) {
            breaks.add(String.valueOf(e.getCause() != null ? e.getCause() : e));
        }
    }

    private static boolean isRuntime(String name) {
        return name.startsWith("akka/");
    }

    private boolean buildsOnRuntime(String name) {
        ClassFile file = isRuntime(name) || name.startsWith(OURS) ? file(name) : null;
        return file != null && (isRuntime(name) || file.supertypes.stream().anyMatch(this::buildsOnRuntime));
    }

    private boolean has(String owner, String member) {
        ClassFile file = file(owner);
        if (file == null) {
            return false;
        }
        Set<String> declared = members.computeIfAbsent(
                owner,
                any -> file.declared(access -> !Modifier.isPrivate(access) || owner.startsWith(OURS))
                        .keySet());
        return declared.contains(member)
                || (!member.startsWith("<init>") && file.supertypes.stream().anyMatch(above -> has(above, member)));
    }

    private @Nullable ClassFile file(String name) {
        return files.computeIfAbsent(name, this::read).orElse(null);
    }

    private Optional<ClassFile> read(String name) {
        try (InputStream in = loader.getResourceAsStream(name + ".class")) {
            return in == null ? Optional.empty() : Optional.of(new ClassFile(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
