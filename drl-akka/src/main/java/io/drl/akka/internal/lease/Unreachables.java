package io.drl.akka.internal.lease;

import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.settings.Tuning;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hears of the leases and boxes that the JVM has found unreachable. A {@code Cleaner} would keep each action, and so its
 * actor's objects, until after a collection. Here only the actor keeps it, and one that stops leaves nothing to do.
 */
public final class Unreachables {

    private final ReferenceQueue<Object> unreachable = new ReferenceQueue<>();
    private final AtomicBoolean launched = new AtomicBoolean();
    private final String threadName;
    private final Consumer<Throwable> onFailure;
    private volatile @Nullable Thread thread;
    private volatile boolean running = true;
    private volatile @Nullable GcRequests requests;

    private static final class Watch extends PhantomReference<Object> {
        final Runnable action;

        Watch(Object watched, ReferenceQueue<Object> queue, Runnable action) {
            super(watched, queue);
            this.action = action;
        }
    }

    public Unreachables(String system, Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
        threadName = system + "-drl-leases";
    }

    /**
     * Runs the action once the object is unreachable, provided that the caller still keeps the result. It is run
     * again if it runs out of memory.
     */
    public Reference<?> watch(Object watched, Runnable action) {
        if (!launched.get() && launched.compareAndSet(false, true)) {
            launch();
        }
        return new Watch(watched, unreachable, action);
    }

    private void launch() {
        try {
            Thread started = new Thread(this::run, threadName);
            started.setDaemon(true);
            thread = started;
            started.start();
        } catch (OutOfMemoryError noThread) {
            // The queue keeps all until the next watch tries again.
            launched.set(false);
            report(noThread);
        }
    }

    /** Has this thread drive the requests from now on. */
    public void drive(GcRequests requests) {
        this.requests = requests;
        watch(this, () -> {}).enqueue();
    }

    public void shutDown() {
        running = false;
        Thread started = thread;
        if (started != null) {
            started.interrupt();
        }
    }

    private void run() {
        long nextTick = System.nanoTime();
        while (running) {
            GcRequests driven = requests;
            try {
                Watch watch = (Watch) unreachable.remove(driven == null ? 0 : Tuning.GC_TICK_MILLIS);
                if (watch != null) {
                    act(watch);
                }
                if (driven != null && System.nanoTime() - nextTick >= 0) {
                    nextTick = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Tuning.GC_TICK_MILLIS);
                    driven.tick(System.nanoTime());
                }
            } catch (InterruptedException e) {
                // Only shutDown ends the thread.
            } catch (Throwable e) {
                report(e);
            }
        }
        GcRequests driven = requests;
        if (driven != null) {
            driven.withdraw();
        }
    }

    // The JVM tells of an object only once.
    private void act(Watch watch) {
        for (int failures = 1; running; failures++) {
            try {
                watch.action.run();
                return;
            } catch (OutOfMemoryError e) {
                if (!Pause.forMemory(failures)) {
                    throw e;
                }
            }
        }
    }

    private void report(Throwable failure) {
        try {
            onFailure.accept(failure);
        } catch (Throwable unreported) {
            // The heap is still full, and the thread must go on.
        }
    }
}
