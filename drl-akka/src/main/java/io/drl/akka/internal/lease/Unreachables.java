package io.drl.akka.internal.lease;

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
    private final Thread thread;
    private final Consumer<Throwable> onFailure;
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
        thread = new Thread(this::run, system + "-drl-leases");
        thread.setDaemon(true);
    }

    /** Runs the action once the object is unreachable, provided that the caller still keeps the result. */
    public Reference<?> watch(Object watched, Runnable action) {
        if (!launched.get() && launched.compareAndSet(false, true)) {
            thread.start();
        }
        return new Watch(watched, unreachable, action);
    }

    /** Has this thread drive the requests from now on. */
    public void drive(GcRequests requests) {
        this.requests = requests;
        watch(this, () -> {}).enqueue();
    }

    public void shutDown() {
        running = false;
        thread.interrupt();
    }

    private void run() {
        long nextTick = System.nanoTime();
        while (running) {
            GcRequests driven = requests;
            try {
                Watch watch = (Watch) unreachable.remove(driven == null ? 0 : Tuning.GC_TICK_MILLIS);
                if (watch != null) {
                    watch.action.run();
                }
                if (driven != null && System.nanoTime() - nextTick >= 0) {
                    nextTick = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Tuning.GC_TICK_MILLIS);
                    driven.tick(System.nanoTime());
                }
            } catch (InterruptedException e) {
                // Only shutDown ends the thread.
            } catch (RuntimeException | OutOfMemoryError e) {
                onFailure.accept(e);
            }
        }
        GcRequests driven = requests;
        if (driven != null) {
            driven.withdraw();
        }
    }
}
