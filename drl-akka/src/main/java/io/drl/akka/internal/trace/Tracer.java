package io.drl.akka.internal.trace;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows how to search each class for refobs. Thread-safe; an actor system has one. */
public final class Tracer {
    /** See {@link #peek}. */
    public static final Object NOTHING = new Object();

    private final Plans plans;
    private final long budget;

    /**
     * Makes a tracer with no plans yet.
     *
     * @param sought the types to find; they win over {@code untraced} and {@code untracedTypes}
     * @param untraced marks fields, and types with their subtypes, to pass over
     * @param untracedTypes names of classes and interfaces, or {@code some.package.*}, to pass over
     * @param budget the most objects and elements that one trace may visit
     */
    public Tracer(
            List<Class<?>> sought, Class<? extends Annotation> untraced, List<String> untracedTypes, long budget) {
        this.plans = new Plans(new Planner(new Scope(sought, untraced, untracedTypes)));
        this.budget = budget;
    }

    /** Returns a walk for use by one thread at a time. It is small until it is used. */
    public Walk newWalk() {
        return new Walk(plans, budget, Long.MAX_VALUE);
    }

    /** A walk for reports, which needs little time and memory. It goes on after the first elements of a large container. */
    public Walk newGlimpse(long mostObjects, long mostElements) {
        return new Walk(plans, mostObjects, mostElements);
    }

    /**
     * A shortcut for the commonest messages.
     *
     * @return {@link #NOTHING} if a trace would find nothing; else the value of the object's only field that a trace
     *     would follow; else null, which tells nothing
     */
    public @Nullable Object peek(Object object) {
        try {
            Plan plan = plans.get(object.getClass());
            if (plan == Plan.SKIP) {
                return NOTHING;
            }
            MethodHandle getter = plan.onlyField();
            return getter == null ? null : (Object) getter.invokeExact(object);
        } catch (Throwable e) {
            return null;
        }
    }
}
