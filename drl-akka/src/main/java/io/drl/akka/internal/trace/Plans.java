package io.drl.akka.internal.trace;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Each class's plan. Any thread may use it. */
final class Plans {
    private static final int SLOTS = 1024;

    private final Planner planner;

    /** For classes whose loader keeps ours anyway. They can be unloaded with their plans. */
    private final ClassValue<Plan> below;

    /** For the rest, such as the JDK's. A plan that was stored with one of them would keep our loader. */
    private final Map<Class<?>, Plan> others = new ConcurrentHashMap<>();

    /** The first class to come keeps its slot, so that threads only read. A ClassValue follows seven pointers. */
    private final @Nullable Known[] first = new Known[SLOTS];

    private record Known(Class<?> type, Plan plan) {}

    Plans(Planner planner) {
        this.planner = planner;
        below = new ClassValue<>() {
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
        Plan plan = isBelowUs(type) ? below.get(type) : others.get(type);
        if (plan == null) {
            // Not computeIfAbsent, which would hold a lock while planning loads classes.
            plan = planner.plan(type);
            others.put(type, plan);
        }
        int slot = type.hashCode() & (SLOTS - 1);
        if (first[slot] == null) {
            first[slot] = new Known(type, plan);
        }
        return plan;
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isBelowUs(Class<?> type) {
        for (ClassLoader loader = type.getClassLoader(); loader != null; loader = loader.getParent()) {
            if (loader == Plans.class.getClassLoader()) {
                return true;
            }
        }
        return false;
    }
}
