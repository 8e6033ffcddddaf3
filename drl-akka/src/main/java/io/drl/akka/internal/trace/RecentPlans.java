package io.drl.akka.internal.trace;

import org.jspecify.annotations.Nullable;

/** One thread's cache in front of a tracer's plans, since a lookup there follows seven pointers. */
final class RecentPlans {
    private static final int SIZE = 256;

    private final ClassValue<Plan> plans;

    /** Each class is followed by its plan. */
    private final @Nullable Object[] slots = new Object[2 * SIZE];

    RecentPlans(ClassValue<Plan> plans) {
        this.plans = plans;
    }

    Plan get(Class<?> type) {
        int at = 2 * (type.hashCode() & (SIZE - 1));
        if (slots[at] == type && slots[at + 1] instanceof Plan known) {
            return known;
        }
        Plan plan = plans.get(type);
        slots[at] = type;
        slots[at + 1] = plan;
        return plan;
    }
}
