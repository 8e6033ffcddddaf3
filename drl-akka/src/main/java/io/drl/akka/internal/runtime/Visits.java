package io.drl.akka.internal.runtime;

import io.drl.akka.internal.bridge.Shell;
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
    private static final int BATCH = 64;

    private final AtomicLong begun = new AtomicLong();
    private final AtomicLong finished = new AtomicLong();

    private final Runnable allFinished;

    // These belong to the aggregator's thread.
    private List<ActorState> batch = new ArrayList<>();
    private @Nullable Executor dispatcher;

    Visits(Runnable allFinished) {
        this.allFinished = allFinished;
    }

    void add(LocalActor<?> actor) {
        ActorState state = actor.state();
        if (state == null || actor.isCondemned()) {
            return;
        }
        Shell shell = state.shell();
        if (!shell.canBorrow()) {
            shell.wake();
        } else if (shell.isScheduled()) {
            askBusy(actor);
        } else {
            if (shell.dispatcher() != dispatcher || batch.size() == BATCH) {
                flush();
                dispatcher = shell.dispatcher();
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
                states.forEach(Visits::visit);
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

    private static void visit(ActorState state) {
        Shell shell = state.shell();
        if (!shell.tryBorrow()) {
            askBusy(state.actor());
            return;
        }
        try {
            if (!state.actor().isStopped()) {
                state.woken();
            }
        } catch (RuntimeException e) {
            Problems.LOG.error("DRL: could not take a snapshot of {}, which stays alive", state.actor(), e);
            state.actor().pin();
        } finally {
            shell.giveBack();
        }
    }

    private static void askBusy(LocalActor<?> actor) {
        actor.reportWanted = true;
        actor.dirtied(true);
    }
}
