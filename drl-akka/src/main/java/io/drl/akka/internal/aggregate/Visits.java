package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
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
    private @Nullable Batch batch;

    Visits(Snapshotter snapshotter, Runnable allFinished) {
        this.snapshotter = snapshotter;
        this.allFinished = allFinished;
    }

    /** Sees to an actor's visit, or throws and does not. */
    void add(LocalActor<?> actor) {
        ActorState state = actor.state();
        if (state == null || actor.isCondemned()) {
            return;
        }
        Host.Cell cell = state.cell();
        if (!cell.canBorrow()) {
            wake(state);
        } else if (cell.isScheduled()) {
            askBusy(actor);
        } else {
            Batch open = batch;
            if (open == null || cell.dispatcher() != open.dispatcher || open.states.size() == Tuning.VISITS_PER_TASK) {
                flush();
                open = new Batch(cell.dispatcher());
                batch = open;
            }
            open.states.add(state);
        }
    }

    // There is no telling whether a message that failed will come, and a second visit at once would be unsafe.
    private static void wake(ActorState state) {
        try {
            state.cell().wake();
        } catch (Throwable failure) {
            state.keepAfter(failure);
        }
    }

    void flush() {
        Batch full = batch;
        if (full == null) {
            return;
        }
        batch = null;
        begun.incrementAndGet();
        try {
            full.dispatcher.execute(full);
        } catch (RejectedExecutionException e) {
            full.withdraw();
        } catch (Throwable failure) {
            full.withdraw();
            throw failure;
        }
    }

    long begun() {
        return begun.get();
    }

    long finished() {
        return finished.get();
    }

    /** The visits of one task. */
    private final class Batch implements Runnable {
        final Executor dispatcher;
        final List<ActorState> states = new ArrayList<>();
        private boolean claimed;

        Batch(Executor dispatcher) {
            this.dispatcher = dispatcher;
        }

        // A pool that cannot start a thread throws, and may have queued the task all the same.
        private synchronized boolean claim() {
            boolean first = !claimed;
            claimed = true;
            return first;
        }

        @Override
        public void run() {
            if (claim()) {
                int next = 0;
                try {
                    while (next < states.size()) {
                        visit(states.get(next++));
                    }
                } finally {
                    finish(next);
                }
            }
        }

        void withdraw() {
            if (claim()) {
                finish(0);
            }
        }

        private void finish(int visited) {
            for (int i = visited; i < states.size(); i++) {
                states.get(i).actor().dirtied(true);
            }
            if (finished.incrementAndGet() == begun.get() && visited > 0) {
                allFinished.run();
            }
        }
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
        } finally {
            cell.giveBack();
        }
    }

    private static void askBusy(LocalActor<?> actor) {
        actor.reportWanted = true;
        actor.dirtied(true);
    }
}
