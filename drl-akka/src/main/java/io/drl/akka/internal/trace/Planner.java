package io.drl.akka.internal.trace;

import io.drl.akka.internal.trace.Plan.Slot;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the plan for a class: reflection for the classes below the JDK's in its ancestry, a reader for the rest. */
final class Planner {
    private static final Reader ARRAY = (array, sink) -> {
        for (Object element : (Object[]) array) {
            sink.accept(element);
        }
    };

    private final Scope scope;
    private final Reach reach;
    private final JdkReaders jdk;

    Planner(Scope scope) {
        this.scope = scope;
        this.reach = new Reach(scope);
        this.jdk = new JdkReaders(reach);
    }

    Plan plan(Class<?> type) {
        if (scope.isSought(type)) {
            return Plan.SOUGHT;
        }
        try {
            if (type.isArray()) {
                return reach.of(type) == Reach.NONE
                        ? Plan.SKIP
                        : new Plan(List.of(), null, ARRAY, Plan.AS_DECLARED, false);
            }
            return scope.isUntraced(type) ? Plan.SKIP : planFields(type);
        } catch (RuntimeException | LinkageError failure) {
            // Mostly a field whose class is an optional dependency that is not there.
            return blind(type, "cannot be inspected: " + failure.getClass().getName());
        }
    }

    private Plan planFields(Class<?> type) {
        List<Slot> slots = new ArrayList<>();
        List<Class<?>> subclasses = new ArrayList<>();
        Class<?> base = type;
        Reader closed = null;
        for (; !Classes.isJdk(base) && !scope.isUntraced(base); base = Objects.requireNonNull(base.getSuperclass())) {
            subclasses.add(base);
            for (Field field : Classes.fields(base)) {
                int fieldReach = reach.of(field);
                if (fieldReach == Reach.NONE) {
                    continue;
                }
                if (field.trySetAccessible()) {
                    slots.add(new Slot(field, fieldReach, label(field)));
                } else {
                    closed = Reader.blind(base.getModule() + " does not open " + Classes.describe(base));
                }
            }
        }
        Reader reader = closed != null || scope.isUntraced(base) ? closed : jdk.find(base);
        Reader future = Futures.includes(type) ? Futures.reader(type) : null;
        if (reader == null && future == null && slots.isEmpty()) {
            return Plan.SKIP;
        }
        if (subclasses.isEmpty()) {
            return new Plan(slots, future, reader, Plan.AS_DECLARED, false);
        }
        // A subclass may be declared as an Iterable<String> and yet extend HashMap<String, Refob>.
        int baseReach = reader == null
                ? Reach.ALL
                : reach.of(subclasses.get(subclasses.size() - 1).getGenericSuperclass());
        boolean presumedUntraced = scope.inheritsListed(type)
                && slots.stream()
                        .noneMatch(slot -> reach.mentionsSought(slot.field().getGenericType()));
        return new Plan(slots, future, reader, Math.max(baseReach, Reach.CONTAINER_ONLY), presumedUntraced);
    }

    private Plan blind(Class<?> type, String why) {
        Reader reader = Reader.blind(Classes.describe(type) + " " + why);
        return new Plan(List.of(), null, reader, Reach.ALL, scope.inheritsListed(type));
    }

    private static @Nullable String label(Field field) {
        Class<?> owner = field.getDeclaringClass();
        if (Classes.isScala(owner)) {
            return null;
        }
        return Classes.isLambda(owner) ? Classes.describe(owner) : owner.getName() + "." + field.getName();
    }
}
