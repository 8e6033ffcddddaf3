package io.drl.akka.cluster.internal.transport;

import io.drl.akka.internal.aggregate.Aggregator;
import java.util.concurrent.atomic.AtomicBoolean;

/** Gets work to the aggregator's thread, where the protocol between nodes runs. Any thread may use it. */
public final class AggregatorTasks {
    private final Aggregator aggregator;

    /** Whether the aggregator is bound to take a step soon. */
    private final AtomicBoolean stepRequested = new AtomicBoolean();

    public AggregatorTasks(Aggregator aggregator) {
        this.aggregator = aggregator;
    }

    /** Has the protocol take a step by the aggregator's next tick. It is cheap enough to call for each letter. */
    public void requestStep() {
        if (!stepRequested.get() && stepRequested.compareAndSet(false, true)) {
            aggregator.execute(() -> {});
        }
    }

    /** Called before a step reads anything, so that a change which the step misses requests another. */
    public void stepBegins() {
        stepRequested.set(false);
    }

    /** Runs a task on the aggregator's thread without waiting for its next tick. */
    public void runNow(Runnable task) {
        aggregator.execute(task);
        aggregator.hurry();
    }
}
