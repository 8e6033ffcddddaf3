package io.drl.akka.internal.trace;

import org.jspecify.annotations.Nullable;

/** Each class's plan. Any thread may use it. */
final class Plans {
    private static final int SLOTS = 1024;

    private final ClassValue<Plan> all;

    /** The first class to come keeps its slot, so that threads only read. A lookup in all follows seven pointers. */
    private final @Nullable Known[] first = new Known[SLOTS];

    private record Known(Class<?> type, Plan plan) {}

    Plans(Planner planner) {
        all = new ClassValue<>() {
            @Override
            protected Plan computeValue(Class<?> type) {
                return planner.plan(type);
            }
        };
    }

    Plan get(Class<?> type) {
        Known known = first[type.hashCode() & (SLOTS - 1)];
        return known != null && known.type() == type ? known.plan() : lookUp(type);
    }

    private Plan lookUp(Class<?> type) {
        Plan plan = all.get(type);
        int slot = type.hashCode() & (SLOTS - 1);
        if (first[slot] == null) {
            first[slot] = new Known(type, plan);
        }
        return plan;
    }
}
