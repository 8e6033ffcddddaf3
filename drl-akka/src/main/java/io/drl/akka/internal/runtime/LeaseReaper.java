package io.drl.akka.internal.runtime;

import io.drl.akka.internal.bridge.LeasedRef;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Ends the leases whose references the JVM has found unreachable. A {@code Cleaner} would keep each lease, and so its
 * actor's objects, until after a collection. Here only the actor keeps it, and one that stops leaves nothing to do.
 */
final class LeaseReaper {
    private final ReferenceQueue<LeasedRef> unreachable = new ReferenceQueue<>();
    private final AtomicBoolean launched = new AtomicBoolean();
    private final Thread thread;
    private volatile boolean running = true;

    private static final class Watch extends PhantomReference<LeasedRef> {
        final Runnable end;

        Watch(LeasedRef ref, ReferenceQueue<LeasedRef> queue, Runnable end) {
            super(ref, queue);
            this.end = end;
        }
    }

    LeaseReaper(String system) {
        thread = new Thread(this::run, system + "-drl-leases");
        thread.setDaemon(true);
    }

    /** Runs {@code end} once the reference is unreachable, provided that the caller still keeps the result. */
    PhantomReference<LeasedRef> watch(LeasedRef ref, Runnable end) {
        if (!launched.get() && launched.compareAndSet(false, true)) {
            thread.start();
        }
        return new Watch(ref, unreachable, end);
    }

    void shutDown() {
        running = false;
        thread.interrupt();
    }

    private void run() {
        while (running) {
            try {
                ((Watch) unreachable.remove()).end.run();
            } catch (InterruptedException e) {
                // Only shutDown ends the thread.
            }
        }
    }
}
