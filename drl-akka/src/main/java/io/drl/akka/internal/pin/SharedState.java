package io.drl.akka.internal.pin;

import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The objects that an actor's state had when some of its futures went out of its reach. Such a future may have captured
 * any of them, say a list of waiters, and so brings back what the actor puts there later. They count as state until the
 * future is in. It belongs to whoever has the actor's turn.
 */
final class SharedState {
    private final List<Generation> generations = new ArrayList<>(1);

    /** For the futures from {@code first} to before {@code end}. Held strongly: a future may keep only a copy of a list. */
    private record Generation(long first, long end, List<Object> objects) {}

    /** Whether one more trace's objects can be kept. */
    boolean hasRoom() {
        return generations.size() < Tuning.MOST_SHARED_STATES;
    }

    void add(long first, long end, List<Object> objects) {
        generations.add(new Generation(first, end, List.copyOf(objects)));
    }

    /** Forgets the objects of the futures that are in. The function gives the first that is not, from a number on. */
    void prune(LongUnaryOperator nextOutstanding) {
        generations.removeIf(generation -> nextOutstanding.applyAsLong(generation.first()) >= generation.end());
    }

    /** All of them as one root, so that a trace reads each once. Null if there are none. */
    Object @Nullable [] asRoot() {
        return generations.isEmpty()
                ? null
                : generations.stream()
                        .flatMap(generation -> generation.objects().stream())
                        .toArray();
    }
}
