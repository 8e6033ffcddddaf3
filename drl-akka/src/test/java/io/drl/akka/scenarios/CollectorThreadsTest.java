package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import io.drl.akka.DRL;
import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.lease.Unreachables;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.support.Logs;
import io.drl.akka.support.Patience;
import io.drl.akka.support.Systems;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** The library's threads go on after an error, and those that wait sleep though they are interrupted. */
class CollectorThreadsTest {

    @Test
    void theAggregatorOutlivesAnErrorAndSleepsAfterAnInterrupt() {
        ActorTestKit kit = Systems.start("");
        try (Logs logs = new Logs()) {
            Aggregator aggregator = Collector.of(kit.system()).aggregator();
            Thread thread = aggregator.call(Thread::currentThread).join();
            aggregator.execute(() -> {
                throw new LinkageError("on purpose");
            });
            logs.expectError("DRL: the aggregator failed", "on purpose");

            thread.interrupt();
            Patience.await("its sleep")
                    .until(() -> !thread.isInterrupted() && thread.getState() == Thread.State.WAITING);

            Thread.currentThread().interrupt();
            DRL.get(kit.system()).collectNow();
            assertThat(Thread.interrupted()).isTrue();
        } finally {
            kit.shutdownTestKit();
        }
    }

    @Test
    void aPauseOnAnInterruptedThreadSleepsAndKeepsTheStatus() {
        CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
        AtomicBoolean over = new AtomicBoolean();
        Thread thread = new Thread(() -> {
            Thread.currentThread().interrupt();
            while (!over.get()) {
                Pause.nanos(TimeUnit.HOURS.toNanos(1));
            }
            interrupted.complete(Thread.interrupted());
        });
        thread.setDaemon(true);
        thread.start();
        Patience.await("its sleep")
                .until(() -> thread.getState() == Thread.State.TIMED_WAITING && !thread.isInterrupted());
        over.set(true);
        LockSupport.unpark(thread);
        assertThat(interrupted).succeedsWithin(Patience.LIMIT).isEqualTo(true);
    }

    @Test
    void theLeaseThreadOutlivesErrorsAndRepeatsWhatRanOutOfMemory() {
        Unreachables unreachables = new Unreachables("errors", failure -> {
            throw new OutOfMemoryError("on purpose");
        });
        AtomicInteger tries = new AtomicInteger();
        try {
            unreachables
                    .watch(this, () -> {
                        if (tries.incrementAndGet() == 1) {
                            throw new OutOfMemoryError("on purpose");
                        }
                        throw new LinkageError("on purpose");
                    })
                    .enqueue();
            Patience.await("the second try").until(() -> tries.get() == 2);
            unreachables.watch(this, tries::incrementAndGet).enqueue();
            Patience.await("the next action").until(() -> tries.get() == 3);
        } finally {
            unreachables.shutDown();
        }
    }
}
