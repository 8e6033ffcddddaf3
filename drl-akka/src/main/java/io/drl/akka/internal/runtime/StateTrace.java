package io.drl.akka.internal.runtime;

import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Tracer;
import io.drl.akka.internal.trace.Walk;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One trace of an actor's state, between two of its messages. It releases the refobs that are no longer there. */
final class StateTrace implements Consumer<Object>, BiConsumer<String, Object> {
    private final ActorState state;
    private final Walk walk;
    private @Nullable BlindSpot blindSpot;
    private long visited;

    private StateTrace(ActorState state, Walk walk) {
        this.state = state;
        this.walk = walk;
    }

    static StateTrace run(ActorState state) {
        Turn turn = Turn.current();
        Tracer tracer = state.collector().tracer();
        StateTrace trace = new StateTrace(state, turn.takeWalk(tracer));
        state.forEachRoot(trace);
        turn.returnWalk(tracer, trace.walk);
        trace.sweep();
        return trace;
    }

    /** Notes the refobs that came out of a future: their wait for outstanding futures starts again. */
    static void seen(ActorState state, Object result) {
        Knowledge knowledge = state.knowledge();
        if (knowledge.holdsAny()) {
            Turn turn = Turn.current();
            turn.find(state.collector().tracer(), result).forEach(knowledge::seen);
            if (turn.blindSpot() != null) {
                knowledge.usableTargets().forEach(knowledge::seen);
            }
            turn.clear();
        }
    }

    long visited() {
        return visited;
    }

    @Override
    public void accept(String label, Object root) {
        BlindSpot spot = walk.trace(root, this);
        visited += walk.visited();
        if (spot != null && blindSpot == null) {
            blindSpot = spot.field().isEmpty() ? new BlindSpot(label, spot.reason()) : spot;
        }
    }

    @Override
    public void accept(Object sought) {
        if (sought instanceof Target<?> target) {
            state.knowledge().mark(target);
        } else if (state.shell().isOwnContext(sought) && !walk.field().startsWith("akka.")) {
            blindSpot = new BlindSpot(
                    walk.field(),
                    "it is the context from a Behaviors.setup around DRL.setup, whose futures and watches are hidden"
                            + " from the collector; use DrlContext.getActorContext()");
        }
    }

    private void sweep() {
        Knowledge knowledge = state.knowledge();
        if (blindSpot != null) {
            state.collector().warnOnce(state.actor(), blindSpot, "keeps all its refobs");
            knowledge.markAll();
        }
        Pins pins = state.pinsIfAny();
        if (pins == null) {
            knowledge.sweep(0, 0, Target.OUTBOX);
        } else {
            knowledge.sweep(pins.futuresPiped(), pins.oldestOutstandingFuture(), Target.OUTBOX);
        }
    }
}
