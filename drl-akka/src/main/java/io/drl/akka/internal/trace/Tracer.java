package io.drl.akka.internal.trace;

import java.lang.annotation.Annotation;
import java.util.List;

/** Knows how to search each class for refobs. Thread-safe; an actor system has one. */
public final class Tracer {
    private final ClassValue<Plan> plans;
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
        Planner planner = new Planner(new Scope(sought, untraced, untracedTypes));
        this.plans = new ClassValue<>() {
            @Override
            protected Plan computeValue(Class<?> type) {
                return planner.plan(type);
            }
        };
        this.budget = budget;
    }

    /** Returns a walk for use by one thread at a time. It is small until it is used. */
    public Walk newWalk() {
        return new Walk(plans, budget);
    }

    /** Whether this object's class alone shows that a trace would find nothing. */
    public boolean skips(Object object) {
        try {
            return plans.get(object.getClass()) == Plan.SKIP;
        } catch (RuntimeException | LinkageError e) {
            return false;
        }
    }
}
