package io.drl.akka.support;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A dispatcher's executor that rejects a mailbox when a test says so. */
public final class RejectingPool extends ExecutorServiceConfigurator {
    public static final String DISPATCHER = "rejecting";
    public static final String SETTINGS =
            DISPATCHER + " { type = Dispatcher, executor = \"" + RejectingPool.class.getName() + "\" }\n";

    private static final AtomicInteger REJECTIONS = new AtomicInteger();

    public RejectingPool(Config config, DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
    }

    /** Akka offers a mailbox twice before it gives up. */
    public static void rejectNextMailbox() {
        REJECTIONS.set(2);
    }

    @Override
    public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
        return () -> new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads) {
            @Override
            public void execute(Runnable task) {
                if (REJECTIONS.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
                    throw new RejectedExecutionException("as the test asked");
                }
                super.execute(task);
            }
        };
    }
}
