package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.settings.Settings;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The dirty actors, and when each is next visited. It belongs to the aggregator's thread.
 *
 * <p>A visit costs a hundred times more than a look at whether an actor has had a turn. So an actor is looked at until
 * it rests, and one that stays busy is visited only as often as all such visits together stay cheap. Delays are powers
 * of two of a tick, so each has a queue that is in order by itself.
 */
final class SnapshotSchedule {
    private static final int LEVELS = 16;

    private final List<ActorQueue> levels = new ArrayList<>();

    /** Due at once: a control has changed them, so there is no rest to wait for. */
    private final ActorQueue prompt = new ActorQueue();

    private final LongSupplier clock;
    private final long origin;
    private final long tickNanos;
    private final int maxBackoff;
    private int size;
    private int promptTick;
    private int promptsLeft;

    /** What it would cost to visit every actor here, in nanoseconds. */
    private long load;

    SnapshotSchedule(Settings settings, LongSupplier clock) {
        this.clock = clock;
        origin = clock.getAsLong();
        tickNanos = settings.minDelay().toNanos();
        maxBackoff = Math.min(log2(settings.maxDelay().toNanos() / tickNanos), LEVELS - 2);
        for (int i = 0; i < LEVELS; i++) {
            levels.add(new ActorQueue());
        }
    }

    /** The current tick. It wraps around, so only differences count. */
    int now() {
        return (int) ((clock.getAsLong() - origin) / tickNanos);
    }

    boolean isEmpty() {
        return size == 0;
    }

    long nanosToNextTick() {
        return tickNanos - (clock.getAsLong() - origin) % tickNanos;
    }

    /** Adds an actor, or throws and does not. One that only seemed to rest at its last visit must now rest for longer. */
    void add(LocalActor<?> actor, int now, int time) {
        ActorState state = actor.state();
        if (state == null || actor.isCondemned()) {
            return;
        }
        int level = 0;
        if (actor.dirtiedByMessage) {
            boolean soonAfterVisit = now - actor.tick <= 2 << maxBackoff;
            level = soonAfterVisit ? actor.backoff + (actor.seemedAtRest ? 1 : -1) : 0;
            level = Math.max(0, Math.min(level, affordable()));
            actor.backoff = (byte) level;
            actor.changed(time);
        }
        long traceNanos = state.traceCost * Tuning.NANOS_PER_OBJECT;
        actor.weight = (byte) log2(Tuning.NANOS_PER_VISIT + traceNanos + state.facts * Tuning.NANOS_PER_FACT);
        actor.since = (short) now;
        level = Math.max(level, state.failedVisits);
        if (!actor.dirtiedByMessage && level == 0 && traceNanos < Tuning.NANOS_PER_VISIT && claimPrompt(now)) {
            actor.stirred = false;
            prompt.add(actor);
        } else {
            schedule(actor, now, Math.max(level, log2(traceNanos * Tuning.TRACE_SHARE / tickNanos)));
        }
        load += 1L << actor.weight;
        size++;
    }

    private boolean claimPrompt(int now) {
        if (promptTick != now) {
            promptTick = now;
            promptsLeft = Tuning.PROMPT_VISITS;
        }
        if (promptsLeft == 0 || affordable() > 0) {
            return false;
        }
        promptsLeft--;
        return true;
    }

    private void schedule(LocalActor<?> actor, int now, int wanted) {
        int level = Math.min(wanted, LEVELS - 1);
        actor.stirred = false;
        actor.tick = now + (1 << level);
        levels.get(level).add(actor);
    }

    /** Takes the actors that are due, or all of them. One for which the action throws goes back to the dirty ones. */
    void take(int now, boolean all, Consumer<LocalActor<?>> action) {
        int patience = patience();
        int lookLevel = log2(size / Tuning.CHEAP_LOOKS);
        for (int level = -1; level < LEVELS; level++) {
            ActorQueue queue = level < 0 ? prompt : levels.get(level);
            while (!queue.isEmpty() && (all || level < 0 || now - queue.first().tick >= 0)) {
                LocalActor<?> actor = queue.remove();
                long weight = 1L << actor.weight;
                boolean stays = false;
                try {
                    stays = staysAfterLook(actor, now, all ? 0 : 1 << patience, lookLevel);
                    if (!stays) {
                        action.accept(actor);
                    }
                } catch (Throwable failure) {
                    actor.dirtied(true);
                    throw failure;
                } finally {
                    if (!stays) {
                        load -= weight;
                        size--;
                    }
                }
            }
        }
    }

    /** Schedules another look at a busy actor, unless it has been here for so many ticks. */
    private boolean staysAfterLook(LocalActor<?> actor, int now, int mostTicks, int lookLevel) {
        boolean busy = isBusy(actor);
        int ticksLeft = mostTicks - ((now - actor.since) & 0xFFFF);
        if (busy && ticksLeft > 0) {
            int level =
                    Math.max(lookLevel, actor.awaitsChildren && !actor.stirred ? Tuning.WAITER_LEVEL : actor.backoff);
            schedule(actor, now, Math.min(level, log2(ticksLeft)));
            return true;
        }
        actor.seemedAtRest = !busy;
        actor.awaitsChildren = false;
        actor.tick = now;
        return false;
    }

    private static boolean isBusy(LocalActor<?> actor) {
        ActorState state = actor.state();
        return state != null
                && (actor.stirred
                        || (actor.awaitsChildren && !actor.hasNotices())
                        || state.cell().isScheduled());
    }

    /** The level of the delay between two visits to a busy actor. */
    private int patience() {
        return Math.min(maxBackoff, Math.max(Tuning.LEAST_PATIENCE, affordable()));
    }

    private int affordable() {
        return Math.min(maxBackoff, log2(load * Tuning.BUSY_SHARE / tickNanos));
    }

    List<LocalActor<?>> actors() {
        List<LocalActor<?>> actors = new ArrayList<>(size);
        levels.forEach(level -> level.copyTo(actors));
        prompt.copyTo(actors);
        return actors;
    }

    private static int log2(long value) {
        return Math.max(0, 63 - Long.numberOfLeadingZeros(value));
    }
}
