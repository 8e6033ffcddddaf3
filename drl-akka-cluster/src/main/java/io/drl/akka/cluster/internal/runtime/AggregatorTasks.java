package io.drl.akka.cluster.internal.runtime;

import io.drl.akka.internal.runtime.Aggregator;
import java.util.concurrent.atomic.AtomicBoolean;

/** Gets work to the aggregator's thread, where the protocol between nodes runs. Any thread may use it. */
final class AggregatorTasks {
    private final Aggregator aggregator;

    /** Whether the aggregator is bound to take a step soon. */
    private final AtomicBoolean stepRequested = new AtomicBoolean();

    AggregatorTasks(Aggregator aggregator) {
        this.aggregator = aggregator;
    }

    /** Has the protocol take a step by the aggregator's next tick. It is cheap enough to call for each letter. */
    void requestStep() {
        if (!stepRequested.get() && stepRequested.compareAndSet(false, true)) {
            aggregator.execute(() -> {});
        }
    }

    /** Called before a step reads anything, so that a change which the step misses requests another. */
    void stepBegins() {
        stepRequested.set(false);
    }

    /** Runs a task on the aggregator's thread without waiting for its next tick. */
    void runNow(Runnable task) {
        aggregator.execute(task);
        aggregator.hurry();
    }
}
