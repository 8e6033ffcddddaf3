package io.drl.akka.internal.lease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** What observe mode, which gets a parked state back through a finalizer, has to know of them. */
public final class Finalizers {
    /** The last JDK that has no option to turn them off. */
    private static final int ALWAYS_UNTIL = 17;

    private static final ClassValue<Boolean> HAS_FINALIZER = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            Class<?> above = type.getSuperclass();
            try {
                return above != null
                        && (get(above)
                                || Arrays.stream(type.getDeclaredMethods())
                                        .anyMatch(method -> method.getName().equals("finalize")
                                                && method.getParameterCount() == 0));
            } catch (LinkageError missingClass) {
                return true;
            }
        }
    };

    private Finalizers() {}

    /** The objects with a finalizer that a short look finds in an actor's state. */
    public static List<Object> in(Object state, Predicate<Object> skip) {
        List<Object> found = new ArrayList<>(0);
        Captures.visit(state, object -> {
            if (HAS_FINALIZER.get(object.getClass())) {
                found.add(object);
            }
            return !skip.test(object);
        });
        return found;
    }

    /** Runs the action once this JVM is known to run finalizers, which may take a collection, or never. */
    public static void whenProven(Runnable action) {
        if (Runtime.version().feature() <= ALWAYS_UNTIL) {
            action.run();
        } else {
            Object unused = new Object() {
                @Override
                @SuppressWarnings({"deprecation", "removal", "Finalize"})
                protected void finalize() {
                    action.run();
                }
            };
        }
    }
}
