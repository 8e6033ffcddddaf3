package io.drl.akka.internal.actor;

import io.drl.akka.internal.settings.Tuning;
import java.util.concurrent.locks.LockSupport;

/** How the library waits. A bare {@code parkNanos} returns at once on an interrupted thread, so its loop would spin. */
public final class Pause {
    private Pause() {}

    /** Waits for up to this long, and keeps the thread's interrupt status. */
    public static void nanos(long nanos) {
        boolean interrupted = Thread.interrupted();
        if (interrupted) {
            // The interrupt has also left a permit, which this uses up.
            LockSupport.parkNanos(1);
        }
        LockSupport.parkNanos(nanos);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits the longer the more failures there have been in a row. Nothing cuts it short. */
    public static void afterFailures(int failures) {
        long left = Tuning.FAILURE_PAUSE_NANOS << Math.min(failures - 1, Tuning.FAILURE_DOUBLINGS);
        for (long end = System.nanoTime() + left; left > 0; left = end - System.nanoTime()) {
            nanos(left);
        }
    }

    /** Waits for memory, for work that has run out of it so often. False, at once, if the work is to be given up. */
    public static boolean forMemory(int failures) {
        if (failures >= Tuning.TRIES_FOR_MEMORY) {
            return false;
        }
        afterFailures(failures);
        return true;
    }
}
