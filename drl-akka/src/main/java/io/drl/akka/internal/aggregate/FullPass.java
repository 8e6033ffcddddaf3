package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.actor.Pause;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.settings.Tuning;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * {@code collectNow}: traces every actor, then visits and scans with no delay until nothing is left to do. It runs on
 * the caller's thread. A busy node never gets there, so the pass also ends after enough rounds for all that was
 * garbage at its start.
 */
public final class FullPass {

    private final Aggregator aggregator;
    private final Counters counters;
    private boolean stuck;

    public FullPass(Aggregator aggregator, Counters counters) {
        this.aggregator = aggregator;
        this.counters = counters;
    }

    public void run() {
        onAggregator(() -> {
            aggregator.actors().forEach(actor -> actor.notify(Notice.of(ActorState::stateChanged)));
            return true;
        });
        long start = System.nanoTime();
        for (int round = 1; aggregator.isRunning() && !round(); round++) {
            if (round >= Tuning.FULL_PASS_ROUNDS && System.nanoTime() - start > Tuning.FULL_PASS_BUSY_NANOS) {
                return;
            }
            Pause.nanos(Tuning.POLL_NANOS * Math.min(round, 25));
        }
    }

    /** Whether the node has settled. */
    private boolean round() {
        onAggregator(() -> {
            aggregator.visit(true);
            return true;
        });
        await(aggregator.visits()::finished, aggregator.visits().begun());
        onAggregator(() -> {
            aggregator.scan();
            return true;
        });
        long condemned = counters.condemned();
        await(counters.finished::sum, condemned);
        return onAggregator(() -> aggregator.isSettled() && counters.condemned() == condemned);
    }

    // A blocked dispatcher or PostStop must not hang the caller, who may be the one that blocks it.
    private void await(LongSupplier progress, long goal) {
        long last = -1;
        long since = 0;
        for (long done; !stuck && (done = progress.getAsLong()) < goal && aggregator.isRunning(); ) {
            if (done != last) {
                last = done;
                since = System.nanoTime();
            }
            stuck = System.nanoTime() - since > Tuning.FULL_PASS_STUCK_NANOS;
            Pause.nanos(Tuning.POLL_NANOS);
        }
    }

    private boolean onAggregator(Supplier<Boolean> task) {
        CompletableFuture<Boolean> result = aggregator.call(task);
        while (!result.isDone() && aggregator.isRunning()) {
            // Its thread may have failed to start.
            aggregator.wake();
            Pause.nanos(Tuning.POLL_NANOS);
        }
        return !result.isDone() || result.join();
    }
}
