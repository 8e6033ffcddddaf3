package io.drl.akka.internal.trace;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;

/** Tells whether a lock is free of other threads at this moment, without taking it. In doubt, it is not. */
final class Locks {
    private static final boolean KNOWN_HEADER =
            System.getProperty("java.vm.name", "").matches("(OpenJDK|Java HotSpot\\(TM\\)) 64-Bit .*");

    /** The low bits of HotSpot's object header. They also differ for a while after the monitor was contended. */
    private static final long LOCK_BITS = 0b111;

    private static final long UNLOCKED = 0b001;

    private static final ClosedField SYNC = ClosedField.of(ReentrantLock.class, "sync");
    private static final ClosedField HOLDS = ClosedField.of(AbstractQueuedSynchronizer.class, "state");

    private Locks() {}

    static boolean isMonitorFree(Object monitor) {
        return (KNOWN_HEADER && (RawMemory.getLong(monitor, 0) & LOCK_BITS) == UNLOCKED) || Thread.holdsLock(monitor);
    }

    static boolean isFree(Object reentrantLock) {
        return HOLDS.getInt(SYNC.require(reentrantLock)) == 0;
    }
}
