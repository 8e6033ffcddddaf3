package io.drl.akka.internal.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * The dirty actors, and when each is next visited. Delays are powers of two of a tick, so each has a queue that is in
 * order by itself. It belongs to the aggregator's thread.
 */
final class Agenda {
    private static final int LEVELS = 16;

    /** This many visits a tick cost nothing worth saving, so a few busy actors are noticed as soon as they rest. */
    private static final int CHEAP_VISITS = 8;

    /** An actor spends at most about one part in this many on the traces that we ask for. */
    private static final int TRACE_SHARE = 20;

    /** An estimate, since a measured time would also count the pauses of a loaded machine. */
    private static final long NANOS_PER_OBJECT = 40;

    private final List<Deque<LocalActor<?>>> levels = new ArrayList<>();
    private final long origin = System.nanoTime();
    private final long tickNanos;
    private final int maxBackoff;
    private int size;

    Agenda(Settings settings) {
        tickNanos = settings.minDelay().toNanos();
        maxBackoff = Math.min(levelWithin(settings.maxDelay().toNanos() / tickNanos), LEVELS - 1);
        for (int i = 0; i < LEVELS; i++) {
            levels.add(new ArrayDeque<>());
        }
    }

    /** The current tick. It wraps around, so only differences count. */
    int now() {
        return (int) ((System.nanoTime() - origin) / tickNanos);
    }

    boolean isEmpty() {
        return size == 0;
    }

    long nanosToNextTick() {
        return tickNanos - (System.nanoTime() - origin) % tickNanos;
    }

    /** Adds an actor. One that keeps getting messages, and let go of nothing last time, waits longer each time. */
    void add(LocalActor<?> actor, int now) {
        Resident resident = actor.resident();
        if (resident == null) {
            return;
        }
        int level = 0;
        if (actor.dirtiedByMessage) {
            boolean staysBusy = now - actor.tick <= 2 << actor.backoff && !resident.released;
            level = staysBusy ? Math.min(actor.backoff + 1, Math.min(maxBackoff, levelWithin(size / CHEAP_VISITS))) : 0;
            actor.backoff = (byte) level;
            actor.changed();
        }
        level = Math.max(level, levelWithin(resident.traceCost * NANOS_PER_OBJECT * TRACE_SHARE / tickNanos));
        level = Math.min(level, LEVELS - 1);
        actor.tick = now + (1 << level);
        levels.get(level).add(actor);
        size++;
    }

    /** Takes the actors that are due, or all of them. */
    void take(int now, boolean all, Consumer<LocalActor<?>> action) {
        List<LocalActor<?>> due = new ArrayList<>();
        for (Deque<LocalActor<?>> level : levels) {
            while (!level.isEmpty() && (all || now - level.element().tick >= 0)) {
                due.add(level.remove());
            }
        }
        size -= due.size();
        for (LocalActor<?> actor : due) {
            actor.tick = now;
            action.accept(actor);
        }
    }

    List<LocalActor<?>> actors() {
        List<LocalActor<?>> actors = new ArrayList<>(size);
        levels.forEach(actors::addAll);
        return actors;
    }

    private static int levelWithin(long ticks) {
        return Math.max(0, 63 - Long.numberOfLeadingZeros(ticks));
    }
}
