package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.detect.InlineDetector;
import io.drl.akka.internal.pin.StateTrace;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.settings.Mode;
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
        Host.Cell cell = state.cell();
        if (state.collectIfUnreachable() || InlineDetector.collectIfSimpleGarbage(state)) {
            return;
        }
        if (!cell.isQuiet()) {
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
