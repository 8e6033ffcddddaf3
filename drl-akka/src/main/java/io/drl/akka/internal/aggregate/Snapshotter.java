package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.detect.InlineDetector;
import io.drl.akka.internal.pin.StateTrace;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Tuning;
import java.util.function.Consumer;

/** Takes snapshots. Whoever has an actor's turn calls it, between two messages. */
public final class Snapshotter {
    private final Consumer<Snapshot> aggregator;

    Snapshotter(Consumer<Snapshot> aggregator) {
        this.aggregator = aggregator;
    }

    /** What a busy actor does when asked: it lets go, sends its Infos, and stays dirty. */
    public void reportBusy(ActorState state) {
        state.actor().reportWanted = false;
        StateTrace.runIfChanged(state);
        state.beginSnapshot();
        report(state, false);
    }

    /** The aggregator's visit to a dirty actor, which the schedule has let go of. */
    public void visit(ActorState state) {
        LocalActor<?> actor = state.actor();
        boolean clean = false;
        try {
            if (state.collectIfUnreachable() || InlineDetector.collectIfSimpleGarbage(state)) {
                return;
            }
            if (!state.cell().isQuiet()) {
                reportBusy(state);
                actor.dirtied(true);
                return;
            }
            actor.reportWanted = false;
            StateTrace.runIfChanged(state);

            // The order matters. Whatever happens after markClean dirties the actor again. Whoever pinned it before
            // has filled its side queue and mailbox by the time that the pin is seen gone.
            state.beginSnapshot();
            actor.markClean();
            clean = true;
            reportClean(state);
            if (state.failedVisits > 0) {
                // A trace that failed has left marks, which kept refobs from this one.
                state.failedVisits = 0;
                state.stateChanged();
                actor.touch();
            }
        } catch (OutOfMemoryError failure) {
            tryAgain(state, clean);
            state.node().failures().log("DRL: could not take a snapshot of {}, and will try again", actor, failure);
        } catch (Throwable failure) {
            state.keepAfter(failure);
        }
    }

    private static void tryAgain(ActorState state, boolean clean) {
        state.failedVisits = (byte) Math.min(state.failedVisits + 1, Tuning.FAILURE_DOUBLINGS);
        state.stateChanged();
        state.wantWhole();
        if (clean) {
            state.actor().touch();
        } else {
            state.actor().dirtied(true);
        }
    }

    private void reportClean(ActorState state) {
        LocalActor<?> actor = state.actor();
        Host.Cell cell = state.cell();
        boolean pinned = actor.isPinned();
        state.drain();
        boolean quiet = cell.isQuiet();
        boolean blocked = !pinned && quiet && !cell.hasClock();

        // Left to the next visit. A scan would stop it together with what it holds, which would miss its PostStop.
        boolean justReleased = blocked
                && state.node().settings().mode() == Mode.COLLECT
                && state.knowledge().isSimpleGarbage();
        report(state, blocked && !justReleased);
        if (!quiet || state.hasStateChanged() || justReleased) {
            actor.touch();
        } else {
            state.park();
        }
    }

    private void report(ActorState state, boolean blocked) {
        Snapshot snapshot = state.snapshot(blocked);
        if (!state.actor().isRoot()) {
            state.reported(snapshot);
            aggregator.accept(snapshot);
        }
    }
}
