package io.drl.akka.internal.lease;

import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.settings.Tuning;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;

/**
 * Slows spawns while the heap is filling and the collector is behind. The JVM cannot free an actor's state before it is
 * parked, nor its cell before it has been stopped, and a program can spawn faster than either. Any thread may use it.
 */
public final class HeapThrottle {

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
        if (braking || ThreadLocalRandom.current().nextInt(Tuning.SPAWNS_PER_CHECK) == 0) {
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
            Pause.nanos(Tuning.SPAWN_POLL_NANOS);
        } while (isBehind() && System.nanoTime() - start < Tuning.MOST_SPAWN_WAIT_NANOS);
    }

    private boolean isBehind() {
        return backlog.getAsLong() > heap / Tuning.HEAP_PER_WAITING_ACTOR;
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
        return System.nanoTime() - progressSeenAt > Tuning.THROTTLE_STUCK_NANOS;
    }
}
