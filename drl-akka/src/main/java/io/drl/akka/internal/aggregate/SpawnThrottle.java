package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.settings.Settings;
import io.drl.akka.internal.settings.Tuning;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Keeps cycles from being dropped faster than they are collected, which would end with the heap full. The aggregator is
 * one thread among a dispatcher's many, so on a saturated machine it cannot win that race unaided.
 *
 * <p>Each time that the aggregator has caught up, it allows a number of further actors. Beyond them a spawn waits a
 * little, but only while scans are finding much garbage. Otherwise the program is growing, or the collector's work is
 * queued behind the very thread that would wait.
 */
public final class SpawnThrottle {

    private final Counters counters;
    private final long actors;
    private volatile long limit;
    private volatile long churnEnds = System.nanoTime();
    private volatile boolean exceeded;

    // These belong to the aggregator's thread.
    private long visitsDue;
    private long stopsDue;
    private int rounds;
    private long foundInRounds;
    private long foundLately;
    private long latelySince = System.nanoTime();

    SpawnThrottle(Settings settings, Counters counters) {
        this.counters = counters;
        actors = settings.spawnHeadroom() == Settings.AUTO
                ? Math.max(
                        Tuning.SPAWNS_PER_CHECK,
                        Runtime.getRuntime().maxMemory() / Tuning.GARBAGE_HEAP_SHARE / Tuning.BYTES_PER_ACTOR)
                : settings.spawnHeadroom();
        limit = actors;
    }

    /** Any thread may call this. */
    public void beforeSpawn() {
        if (exceeded || ThreadLocalRandom.current().nextInt(Tuning.SPAWNS_PER_CHECK) == 0) {
            waitIfExceeded();
        }
    }

    private void waitIfExceeded() {
        long start = System.nanoTime();
        if (start - churnEnds < 0 && counters.alive() > limit) {
            exceeded = true;
            counters.spawnStalls.increment();
            do {
                Pause.nanos(Tuning.SPAWN_POLL_NANOS);
            } while (counters.alive() > limit && System.nanoTime() - start < Tuning.MOST_SPAWN_WAIT_NANOS);
        } else if (exceeded) {
            exceeded = false;
        }
    }

    boolean isExceeded() {
        return exceeded;
    }

    /** Notes the garbage that a scan has found. */
    void found(long condemned, long now) {
        foundInRounds += condemned;
        foundLately += condemned;
        boolean much = foundLately >= actors;
        if (much) {
            churnEnds = now + Tuning.CHURN_NANOS;
        }
        if (much || now - latelySince > Tuning.CHURN_NANOS) {
            foundLately = 0;
            latelySince = now;
        }
    }

    /**
     * Called when the aggregator has done all that is due. The round ends once the dispatchers have done their part.
     *
     * @param idle whether no actor is dirty, so that no further round may come
     */
    void aggregatorDone(Visits visits, boolean idle) {
        long finished = counters.finished.sum();
        if (visits.finished() < visitsDue || finished < stopsDue) {
            return;
        }
        visitsDue = visits.begun();
        stopsDue = counters.condemned();
        if (++rounds >= Tuning.ROUNDS_PER_CYCLE || idle) {
            // Garbage must not pass for the program's growth, or the limit would creep up with it.
            long garbage = Math.max(0, stopsDue - finished) + Math.min(foundInRounds, 2 * actors);
            limit = Math.max(0, counters.alive() - garbage) + actors;
            exceeded = false;
            rounds = 0;
            foundInRounds = 0;
        }
    }
}
