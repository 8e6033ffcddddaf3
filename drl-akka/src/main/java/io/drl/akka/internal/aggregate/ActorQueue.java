package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.LocalActor;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A queue that grows before it stores. An {@code ArrayDeque} stores first, and is empty if it then cannot grow. */
final class ActorQueue {
    private @Nullable LocalActor<?>[] ring = new LocalActor<?>[16];
    private int head;
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    void add(LocalActor<?> actor) {
        if (size == ring.length) {
            @Nullable LocalActor<?>[] larger = new LocalActor<?>[2 * size];
            System.arraycopy(ring, head, larger, 0, size - head);
            System.arraycopy(ring, 0, larger, size - head, head);
            ring = larger;
            head = 0;
        }
        ring[slot(size++)] = actor;
    }

    LocalActor<?> first() {
        return Objects.requireNonNull(ring[head]);
    }

    LocalActor<?> remove() {
        LocalActor<?> actor = first();
        ring[head] = null;
        head = slot(1);
        size--;
        return actor;
    }

    void copyTo(List<LocalActor<?>> actors) {
        for (int i = 0; i < size; i++) {
            actors.add(Objects.requireNonNull(ring[slot(i)]));
        }
    }

    private int slot(int position) {
        return (head + position) & (ring.length - 1);
    }
}
