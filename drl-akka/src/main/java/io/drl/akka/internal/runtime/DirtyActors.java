package io.drl.akka.internal.runtime;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The actors on their way to the {@link SnapshotSchedule}. Every spawn adds one, so threads have stacks of their own, linked
 * through the actors. That needs no allocation, and an actor is in at most one since it is dirtied once.
 */
final class DirtyActors {
    private static final int STACKS = 32;

    /** Keeps the tops of two stacks out of one cache line. */
    private static final int SPACING = 32;

    private final AtomicReferenceArray<@Nullable LocalActor<?>> tops = new AtomicReferenceArray<>(STACKS * SPACING);

    void add(LocalActor<?> actor) {
        int stack = ((int) Thread.currentThread().getId() & (STACKS - 1)) * SPACING;
        do {
            actor.nextDirty = tops.get(stack);
        } while (!tops.compareAndSet(stack, actor.nextDirty, actor));
    }

    boolean isEmpty() {
        for (int stack = 0; stack < tops.length(); stack += SPACING) {
            if (tops.get(stack) != null) {
                return false;
            }
        }
        return true;
    }

    /** Removes all. One thread may call this, with an action that does not throw. */
    void drain(Consumer<LocalActor<?>> action) {
        for (int stack = 0; stack < tops.length(); stack += SPACING) {
            LocalActor<?> actor = tops.get(stack) == null ? null : tops.getAndSet(stack, null);
            while (actor != null) {
                LocalActor<?> next = actor.nextDirty;
                actor.nextDirty = null;
                action.accept(actor);
                actor = next;
            }
        }
    }
}
