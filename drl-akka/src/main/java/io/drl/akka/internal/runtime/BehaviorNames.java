package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import io.drl.akka.DRL;
import io.drl.akka.internal.bridge.Interpreter;
import io.drl.akka.internal.bridge.Startup;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names an actor after the user's class in its behavior: the behavior's own, or the one that declares its handlers. It
 * only reads references, which any thread may do without the actor's turn.
 */
final class BehaviorNames {
    private static final int LIMIT = 64;
    private static final String LAMBDA_MARK = "$$Lambda";
    private static final List<String> LIBRARIES =
            List.of("akka.", "scala.", "java.", "jdk.", "io.drl.akka.internal.runtime.", DRL.class.getName() + "$");

    /** A user's class has a name, a library's wrapper has fields to look into, and other classes have neither. */
    private record Clue(@Nullable String name, List<Field> fields) {}

    private static final ClassValue<Clue> CLUES = new ClassValue<>() {
        @Override
        protected Clue computeValue(Class<?> type) {
            String name = type.getName();
            if (!isCode(type)) {
                return new Clue(null, List.of());
            }
            if (LIBRARIES.stream().noneMatch(name::startsWith)) {
                int mark = name.indexOf(LAMBDA_MARK);
                return new Clue(mark < 0 ? name : name.substring(0, mark), List.of());
            }
            return new Clue(
                    null,
                    Arrays.stream(type.getDeclaredFields())
                            .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                            .toList());
        }
    };

    private BehaviorNames() {}

    static String of(Resident resident) {
        Behavior<?> current = Interpreter.innermost(resident.shell().behavior());
        String name = search(current);
        if (name == null) {
            // Behaviors.ignore(), say, or one of a library's.
            Behavior<?> initial = Startup.initialBehavior(resident.actor().ref());
            name = initial instanceof Spawned<?> spawned ? spawned.behaviorName() : ofInitial(initial);
        }
        return name != null ? name : "an unknown behavior";
    }

    static @Nullable String ofInitial(@Nullable Behavior<?> unstarted) {
        // Every spawn comes here, mostly with DRL.setup around the user's lambda.
        String name = unstarted instanceof Setup<?> setup
                ? CLUES.get(setup.factoryClass()).name()
                : null;
        return name != null || unstarted == null ? name : search(Startup.withoutInterceptors(unstarted));
    }

    private static @Nullable String search(@Nullable Object start) {
        List<Object> queue = new ArrayList<>();
        if (start != null) {
            queue.add(start);
        }
        for (int i = 0; i < queue.size() && i < LIMIT; i++) {
            Object object = queue.get(i);
            Clue clue = CLUES.get(object.getClass());
            if (clue.name() != null) {
                return clue.name();
            }
            for (Field field : clue.fields()) {
                Object value = read(field, object);
                if (value != null) {
                    queue.add(value);
                }
            }
        }
        return null;
    }

    private static @Nullable Object read(Field field, Object object) {
        try {
            return field.get(object);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field + " was made accessible", e);
        }
    }

    /** Whether it is a behavior, a function, or one of the lists of cases that Akka's builders make. */
    private static boolean isCode(Class<?> type) {
        String name = type.getName();
        return Behavior.class.isAssignableFrom(type)
                || name.contains(LAMBDA_MARK)
                || name.startsWith("akka.actor.typed.javadsl.")
                || scala.Function1.class.isAssignableFrom(type)
                || Stream.of(type.getInterfaces())
                        .anyMatch(each -> each.getPackageName().endsWith(".function"));
    }
}
