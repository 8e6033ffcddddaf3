package io.drl.akka.internal.actor;

import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import io.drl.akka.internal.bridge.AkkaPackages;
import io.drl.akka.internal.bridge.Interpreter;
import io.drl.akka.internal.bridge.Startup;
import io.drl.akka.internal.lookup.PerClass;
import io.drl.akka.internal.settings.Tuning;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names an actor after the user's class in its behavior: the behavior's own, or the one that declares its handlers. It
 * only reads references, which any thread may do without the actor's turn.
 */
@SuppressWarnings("ReferenceEquality") // NONE is a marker.
public final class BehaviorNames {
    private static final String LAMBDA_MARK = "$$Lambda";
    private static final List<String> LIBRARIES =
            List.of("scala.", "java.", "jdk.", "io.drl.akka.internal.", "io.drl.akka.DRL$");

    /** A user's class has a name, a library's wrapper has fields to look into, and other classes have neither. */
    private record Clue(@Nullable String name, List<Field> fields) {}

    private static final Clue NONE = new Clue(null, List.of());

    private static final PerClass<Clue> CLUES = new PerClass<>(BehaviorNames::clue);

    private BehaviorNames() {}

    private static Clue clue(Class<?> type) {
        String name = type.getName();
        if (!isCode(type)) {
            return NONE;
        }
        if (!AkkaPackages.has(name) && LIBRARIES.stream().noneMatch(name::startsWith)) {
            int mark = name.indexOf(LAMBDA_MARK);
            // A decorator's lambda has the behavior that it goes on to.
            return new Clue(
                    mark < 0 ? name : name.substring(0, mark), mark < 0 ? List.of() : fields(type, Behavior.class));
        }
        return new Clue(null, fields(type, Object.class));
    }

    private static List<Field> fields(Class<?> owner, Class<?> type) {
        return Arrays.stream(owner.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && type.isAssignableFrom(field.getType())
                        && field.trySetAccessible())
                .toList();
    }

    public static String of(ActorState state) {
        return of(state.anyBehavior(), state::origin);
    }

    /** The name for a running behavior, given what the actor began with. */
    public static String of(Behavior<?> running, Supplier<@Nullable Class<?>> origin) {
        Behavior<?> innermost = Interpreter.innermost(running);
        String type = innermost.getClass().getName();
        if (AkkaPackages.has(type) && type.contains(".routing.")) {
            return type.contains("Pool") ? "a pool router" : "a group router";
        } else if (AkkaPackages.has(type) && type.contains(".pubsub.")) {
            return "a Topic";
        }
        String name = nameIn(innermost);
        // Behaviors.ignore(), say, or one of a library's.
        name = name != null ? name : name(origin.get());
        return name != null ? name : akkasName(innermost);
    }

    private static String akkasName(Behavior<?> innermost) {
        String name = innermost.getClass().getName();
        String inner = search(
                innermost,
                each -> each.getName().contains(LAMBDA_MARK)
                        ? each.getName().substring(0, each.getName().indexOf(LAMBDA_MARK))
                        : null);
        return name.endsWith("EmptyBehavior$")
                ? "Behaviors.empty"
                : name.endsWith("IgnoreBehavior$") ? "Behaviors.ignore" : inner != null ? inner : name;
    }

    /** The user's class in a behavior that has not started. */
    public static @Nullable Class<?> origin(Behavior<?> unstarted) {
        return search(Startup.withoutInterceptors(unstarted), type -> name(type) == null ? null : type);
    }

    public static @Nullable String nameIn(Behavior<?> behavior) {
        return search(behavior, BehaviorNames::name);
    }

    /** Null unless the class is the user's code. */
    public static @Nullable String name(@Nullable Class<?> type) {
        return type == null ? null : CLUES.get(type).name();
    }

    /** The first answer for a class in the behavior, going inwards through libraries' wrappers. */
    public static <V> @Nullable V search(Behavior<?> start, Function<Class<?>, @Nullable V> question) {
        List<Object> queue = new ArrayList<>();
        queue.add(start);
        for (int i = 0; i < queue.size() && i < Tuning.MOST_NAME_OBJECTS; i++) {
            Object object = queue.get(i);
            if (object instanceof Object[] cases) {
                Arrays.stream(cases)
                        .limit(Tuning.MOST_NAME_CASES)
                        .filter(Objects::nonNull)
                        .forEach(queue::add);
                continue;
            }
            Clue clue = CLUES.get(object.getClass());
            V answer = clue == NONE ? null : question.apply(object.getClass());
            if (answer != null) {
                return answer;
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
    public static boolean isCode(Class<?> type) {
        String name = type.getName();
        return Behavior.class.isAssignableFrom(type)
                || name.contains(LAMBDA_MARK)
                || name.startsWith("akka.actor.typed.javadsl.")
                || BehaviorInterceptor.class.isAssignableFrom(type)
                || scala.Function1.class.isAssignableFrom(type)
                || Stream.of(type.getInterfaces())
                        .anyMatch(each -> each.getPackageName().endsWith(".function"));
    }
}
