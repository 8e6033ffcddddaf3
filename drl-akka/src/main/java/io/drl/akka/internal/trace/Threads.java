package io.drl.akka.internal.trace;

import org.jspecify.annotations.Nullable;

/** Looks into a thread, which traces pass over. */
public final class Threads {
    private static final ClosedField TASK = ClosedField.of(Thread.class, "target", "holder");
    private static final ClosedField HELD_TASK = ClosedField.of("java.lang.Thread$FieldHolder", "task");

    private Threads() {}

    /** What the thread was made to run, or null if this JVM does not show it. */
    public static @Nullable Object taskOf(Thread thread) {
        try {
            Object task = TASK.get(thread);
            return task != null && HELD_TASK.isIn(task) ? HELD_TASK.get(task) : task;
        } catch (UnsupportedOperationException closed) {
            return null;
        }
    }
}
