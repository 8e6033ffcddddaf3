package io.drl.akka.internal.runtime;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps garbage from being made faster than it is collected, which would end with the heap full. The aggregator is one
 * thread among a dispatcher's many, so on a saturated machine it cannot win that race unaided.
 *
 * <p>Each time that the aggregator has caught up, it allows a number of further actors. Beyond them, a spawn waits a
 * little for it to catch up again.
 */
final class Headroom {
    /** Roughly what an actor with a small state takes. */
    private static final long BYTES_PER_ACTOR = 2048;

    /** A few times this part of the heap can be garbage at once. The JVM copies that much at every collection. */
    private static final int HEAP_SHARE = 32;

    /** A cycle needs its Infos sent, its snapshots scanned, and its members stopped. */
    private static final int ROUNDS = 3;

    /** Counting the actors reads every core's counters, so only one spawn in this many does it. */
    private static final int SAMPLE = 32;

    private static final long MOST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

    /** Visits or stops that are this late wait for a blocked dispatcher, which no pause of ours would help. */
    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Counters counters;
    private final long actors;
    private volatile long limit;
    private volatile boolean exceeded;

    // These belong to the aggregator's thread.
    private long visitsDue;
    private long stopsDue;
    private int rounds;
    private long found;
    private long progress;
    private long lastProgress = System.nanoTime();

    Headroom(Settings settings, Counters counters) {
        this.counters = counters;
        actors = settings.spawnHeadroom() == Settings.AUTO
                ? Math.max(SAMPLE, Runtime.getRuntime().maxMemory() / HEAP_SHARE / BYTES_PER_ACTOR)
                : settings.spawnHeadroom();
        limit = actors;
    }

    /** Any thread may call this. */
    void beforeSpawn() {
        if (exceeded || ThreadLocalRandom.current().nextInt(SAMPLE) == 0) {
            waitIfExceeded();
        }
    }

    /** Notes garbage that a scan has found. */
    void found(long condemned) {
        found += condemned;
    }

    boolean isExceeded() {
        return exceeded;
    }

    private void waitIfExceeded() {
        if (counters.alive() > limit) {
            exceeded = true;
            counters.spawnStalls.increment();
            long start = System.nanoTime();
            do {
                LockSupport.parkNanos(this, POLL_NANOS);
            } while (counters.alive() > limit && System.nanoTime() - start < MOST_WAIT_NANOS);
        } else if (exceeded) {
            exceeded = false;
        }
    }

    /**
     * Called when the aggregator has done all that is due. The round ends once the dispatchers have done their part.
     *
     * @param idle whether no actor is dirty, so that no further round may come
     */
    void aggregatorDone(Visits visits, boolean idle) {
        long now = System.nanoTime();
        long visited = visits.finished();
        long buried = counters.buried.sum();
        boolean caughtUp = visited >= visitsDue && buried >= stopsDue;
        if (caughtUp || visited + buried != progress) {
            progress = visited + buried;
            lastProgress = now;
        }
        if (caughtUp || now - lastProgress > STUCK_NANOS) {
            visitsDue = visits.begun();
            stopsDue = counters.condemned();
            if (++rounds >= ROUNDS || idle) {
                rounds = 0; // Garbage must not pass for the program's growth, or the limit would creep up with it.
                long garbage = Math.max(0, stopsDue - buried) + Math.min(found, 2 * actors);
                limit = Math.max(0, counters.alive() - garbage) + actors;
                found = 0;
                exceeded = false;
            }
        }
    }
}
