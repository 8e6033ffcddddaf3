package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Pulls snapshots from dirty actors. A visit runs on the actor's own dispatcher, so that a large state or a blocked
 * dispatcher delays nobody else.
 */
final class Visits {

    private final AtomicLong begun = new AtomicLong();
    private final AtomicLong finished = new AtomicLong();

    private final Snapshotter snapshotter;
    private final Runnable allFinished;

    // These belong to the aggregator's thread.
    private List<ActorState> batch = new ArrayList<>();
    private @Nullable Executor dispatcher;

    Visits(Snapshotter snapshotter, Runnable allFinished) {
        this.snapshotter = snapshotter;
        this.allFinished = allFinished;
    }

    void add(LocalActor<?> actor) {
        ActorState state = actor.state();
        if (state == null || actor.isCondemned()) {
            return;
        }
        Host.Cell cell = state.cell();
        if (!cell.canBorrow()) {
            cell.wake();
        } else if (cell.isScheduled()) {
            askBusy(actor);
        } else {
            if (cell.dispatcher() != dispatcher || batch.size() == Tuning.VISITS_PER_TASK) {
                flush();
                dispatcher = cell.dispatcher();
            }
            batch.add(state);
        }
    }

    void flush() {
        List<ActorState> states = batch;
        Executor executor = dispatcher;
        dispatcher = null;
        if (executor == null || states.isEmpty()) {
            return;
        }
        batch = new ArrayList<>();
        begun.incrementAndGet();
        try {
            executor.execute(() -> {
                states.forEach(this::visit);
                if (finished.incrementAndGet() == begun.get()) {
                    allFinished.run();
                }
            });
        } catch (RejectedExecutionException e) {
            states.forEach(state -> state.actor().dirtied(true));
            finished.incrementAndGet();
        }
    }

    long begun() {
        return begun.get();
    }

    long finished() {
        return finished.get();
    }

    private void visit(ActorState state) {
        Host.Cell cell = state.cell();
        if (!cell.tryBorrow()) {
            askBusy(state.actor());
            return;
        }
        try {
            if (!state.actor().isStopped()) {
                snapshotter.visit(state);
            }
        } catch (RuntimeException e) {
            Problems.LOG.error("DRL: could not take a snapshot of {}, which stays alive", state.actor(), e);
            state.actor().pin();
        } finally {
            cell.giveBack();
        }
    }

    private static void askBusy(LocalActor<?> actor) {
        actor.reportWanted = true;
        actor.dirtied(true);
    }
}
