package io.drl.akka.internal.lease;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Slows spawns while the heap is filling and the collector is behind. The JVM cannot free an actor's state before it is
 * parked, nor its cell before it has been stopped, and a program can spawn faster than either. Any thread may use it.
 */
public final class HeapThrottle {
    /** Reading the figures costs as much as a spawn, so only one in this many does it. */
    private static final int SAMPLE = 32;

    /** A backlog of one actor for each so many bytes of heap is no danger, even with a large state. */
    private static final long HEAP_PER_ACTOR = 512 << 10;

    private static final long MOST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(250);

    /** After so long without progress, the work must be queued behind the very threads that wait for it. */
    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final LongSupplier backlog;
    private final LongSupplier progress;
    private final Runnable onWait;
    private final long heap = Runtime.getRuntime().maxMemory();

    // Races on these only move a wait.
    private volatile boolean braking;
    private volatile long progressSeen = -1;
    private volatile long progressSeenAt;

    /**
     * Makes a brake that is off.
     *
     * @param backlog the actors that wait to be parked or stopped
     * @param progress a number that grows as they are
     */
    public HeapThrottle(LongSupplier backlog, LongSupplier progress, Runnable onWait) {
        this.backlog = backlog;
        this.progress = progress;
        this.onWait = onWait;
    }

    public void beforeSpawn() {
        if (braking || ThreadLocalRandom.current().nextInt(SAMPLE) == 0) {
            boolean needed = isBehind() && isHeapFilling() && !isStuck();
            if (braking != needed) {
                braking = needed;
            }
            if (needed) {
                pause();
            }
        }
    }

    private void pause() {
        onWait.run();
        long start = System.nanoTime();
        do {
            LockSupport.parkNanos(this, POLL_NANOS);
        } while (isBehind() && System.nanoTime() - start < MOST_WAIT_NANOS);
    }

    private boolean isBehind() {
        return backlog.getAsLong() > heap / HEAP_PER_ACTOR;
    }

    private boolean isHeapFilling() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory() > heap / 2;
    }

    private boolean isStuck() {
        long made = progress.getAsLong();
        if (made != progressSeen) {
            progressSeen = made;
            progressSeenAt = System.nanoTime();
        }
        return System.nanoTime() - progressSeenAt > STUCK_NANOS;
    }
}
