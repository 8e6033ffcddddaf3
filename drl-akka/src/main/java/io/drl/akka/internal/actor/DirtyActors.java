package io.drl.akka.internal.actor;

import io.drl.akka.internal.settings.Tuning;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The actors on their way to the aggregator's schedule. Every spawn adds one, so threads have stacks of their own, linked
 * through the actors. That needs no allocation, and an actor is in at most one since it is dirtied once.
 */
public final class DirtyActors {

    /** Keeps the tops of two stacks out of one cache line. */
    private static final int SPACING = 32;

    private final AtomicReferenceArray<@Nullable LocalActor<?>> tops =
            new AtomicReferenceArray<>(Tuning.DIRTY_STACKS * SPACING);

    /** Null once the node has ended, and before it has an aggregator. */
    private volatile @Nullable Runnable onAdd;

    /** Has the aggregator told of each addition from now on. With null, additions are dropped. */
    public void listen(@Nullable Runnable wake) {
        onAdd = wake;
    }

    public void add(LocalActor<?> actor) {
        Runnable wake = onAdd;
        if (wake == null) {
            return;
        }
        int stack = ((int) Thread.currentThread().getId() & (Tuning.DIRTY_STACKS - 1)) * SPACING;
        do {
            actor.nextDirty = tops.get(stack);
        } while (!tops.compareAndSet(stack, actor.nextDirty, actor));
        wake.run();
    }

    public boolean isEmpty() {
        for (int stack = 0; stack < tops.length(); stack += SPACING) {
            if (tops.get(stack) != null) {
                return false;
            }
        }
        return true;
    }

    /** Removes all. One thread may call this. If the action throws, that actor and those after it are put back. */
    public void drain(Consumer<LocalActor<?>> action) {
        for (int stack = 0; stack < tops.length(); stack += SPACING) {
            LocalActor<?> actor = tops.get(stack) == null ? null : tops.getAndSet(stack, null);
            while (actor != null) {
                LocalActor<?> next = actor.nextDirty;
                actor.nextDirty = null;
                try {
                    action.accept(actor);
                } catch (Throwable failure) {
                    actor.nextDirty = next;
                    putBack(actor);
                    throw failure;
                }
                actor = next;
            }
        }
    }

    // This reverses them, so that one which always fails does not stand before the others.
    private void putBack(LocalActor<?> first) {
        for (LocalActor<?> actor = first; actor != null; ) {
            LocalActor<?> next = actor.nextDirty;
            add(actor);
            actor = next;
        }
    }
}
