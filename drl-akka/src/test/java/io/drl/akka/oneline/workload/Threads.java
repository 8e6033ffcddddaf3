package io.drl.akka.oneline.workload;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** An executor for Akka that tells when no actor has work, and can be held up. One system uses it at a time. */
public final class Threads extends ExecutorServiceConfigurator {
    static final String SETTINGS = """
            akka.actor.default-dispatcher.executor = "%s"
            akka.actor.internal-dispatcher = akka.actor.default-dispatcher
            """.formatted(Threads.class.getName());

    private static final int SIZE = 4;
    private static final AtomicLong SUBMITTED = new AtomicLong();
    private static final AtomicLong FINISHED = new AtomicLong();
    private static volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

    public Threads(Config config, DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
    }

    /** Whether the condition held at a moment when no task ran or waited. */
    static boolean idleAnd(BooleanSupplier condition) {
        long finished = FINISHED.get();
        return SUBMITTED.get() == finished && condition.getAsBoolean() && SUBMITTED.get() == finished;
    }

    /** Starts no task meanwhile, so that messages stay in their mailboxes. */
    static void holdDuring(Runnable action) {
        gate = new CompletableFuture<>();
        try {
            action.run();
        } finally {
            gate.complete(null);
        }
    }

    @Override
    public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory factory) {
        return () ->
                new ThreadPoolExecutor(
                        SIZE,
                        SIZE,
                        0,
                        TimeUnit.SECONDS,
                        new LinkedBlockingQueue<>(),
                        factory,
                        (task, pool) -> FINISHED.incrementAndGet()) {
                    @Override
                    public void execute(Runnable task) {
                        SUBMITTED.incrementAndGet();
                        super.execute(task);
                    }

                    @Override
                    protected void beforeExecute(Thread thread, Runnable task) {
                        gate.join();
                    }

                    @Override
                    protected void afterExecute(Runnable task, Throwable thrown) {
                        FINISHED.incrementAndGet();
                    }
                };
    }
}
