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
    private final Resident resident;
    private final Walk walk;
    private @Nullable BlindSpot blindSpot;
    private long visited;

    private StateTrace(Resident resident, Walk walk) {
        this.resident = resident;
        this.walk = walk;
    }

    static StateTrace run(Resident resident) {
        Turn turn = Turn.current();
        Tracer tracer = resident.collector().tracer();
        StateTrace trace = new StateTrace(resident, turn.takeWalk(tracer));
        resident.forEachRoot(trace);
        turn.returnWalk(tracer, trace.walk);
        trace.sweep();
        return trace;
    }

    /** Notes the refobs that came out of a future: their wait for outstanding futures starts again. */
    static void seen(Resident resident, Object result) {
        Knowledge knowledge = resident.knowledge();
        if (knowledge.holdsAny()) {
            Turn turn = Turn.current();
            turn.find(resident.collector().tracer(), result).forEach(knowledge::seen);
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
            resident.knowledge().mark(target);
        } else if (resident.shell().isOwnContext(sought) && !walk.field().startsWith("akka.")) {
            blindSpot = new BlindSpot(
                    walk.field(),
                    "it is the context from a Behaviors.setup around DRL.setup, whose futures and watches are hidden"
                            + " from the collector; use DrlContext.getActorContext()");
        }
    }

    private void sweep() {
        Knowledge knowledge = resident.knowledge();
        if (blindSpot != null) {
            resident.collector().warnOnce(resident.actor(), blindSpot, "keeps all its refobs");
            knowledge.markAll();
        }
        Waits waits = resident.waitsIfAny();
        if (waits == null) {
            knowledge.sweep(0, 0, Target.OUTBOX);
        } else {
            knowledge.sweep(waits.futuresPiped(), waits.oldestOutstandingFuture(), Target.OUTBOX);
        }
    }
}
