package io.drl.akka.internal.pin;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.settings.Tuning;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Tracer;
import io.drl.akka.internal.trace.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One trace of an actor's state, between two of its messages. It releases the refobs that are no longer there. */
public final class StateTrace implements Consumer<Object>, BiConsumer<String, Object> {
    private final ActorState state;
    private final Walk walk;
    private @Nullable BlindSpot blindSpot;
    private long visited;

    /** The objects read, if futures may go out of reach. Null once it is clear that they do not. */
    private @Nullable List<Object> holders;

    private StateTrace(ActorState state, Walk walk) {
        this.state = state;
        this.walk = walk;
    }

    /** Whether enough refobs have come since the last trace that another costs a constant for each. */
    public static boolean refobsHavePiledUp(ActorState state) {
        return state.knowledge().releasable() >= state.traceAt
                && state.node().settings().automaticRelease();
    }

    /** Notes a spawn through a refob, which pays for part of a trace. */
    public static void spawned(ActorState state) {
        state.traceCredit =
                Math.min(state.traceCredit + Tuning.OBJECTS_PER_SPAWN, Integer.MAX_VALUE - Tuning.OBJECTS_PER_SPAWN);
    }

    /** Notes a new future, which pays as a spawn does. Until the next trace it may hide any refob that comes. */
    static void piped(ActorState state) {
        if (state.usesRefobs()) {
            spawned(state);
        }
    }

    /** Whether spawns have paid for a trace. The state is in the processor's cache now, and a child that is released
     * before its work is done stops at the end of its last turn, with no visit.
     */
    public static boolean spawnsHavePaid(ActorState state) {
        return state.traceCredit > state.traceCost;
    }

    public static void runIfChanged(ActorState state) {
        if (!state.hasStateChanged()) {
            return;
        }
        state.tracing();
        Knowledge knowledge = state.knowledge();
        long cost = 0;
        Pins pins = state.usesRefobs() ? Pins.ifAny(state) : null;
        boolean useful = knowledge.releasable() > 0 || (pins != null && pins.mayReachFuture());
        if (useful && state.node().settings().automaticRelease() && state.unpark()) {
            long start = System.nanoTime();
            StateTrace trace = run(state);
            state.node().counters().traced(System.nanoTime() - start);
            cost = trace.visited + knowledge.releasable();
        }
        state.traceCost = (int) Math.min(cost, Integer.MAX_VALUE);
        state.traceAt =
                (int) Math.min(knowledge.releasable() + Math.max(Tuning.REFOBS_PER_TRACE, cost / 2), Integer.MAX_VALUE);
    }

    private static StateTrace run(ActorState state) {
        Turn turn = Turn.current();
        Tracer tracer = state.node().tracer();
        StateTrace trace = new StateTrace(state, turn.takeWalk(tracer));
        Pins pins = Pins.ifAny(state);
        if (pins != null && pins.mayReachFuture()) {
            trace.holders = new ArrayList<>();
            trace.walk.listHolders(trace::holder);
        }
        try {
            state.forEachRoot(trace);
        } finally {
            trace.walk.listHolders(null);
        }
        turn.returnWalk(tracer, trace.walk);
        trace.sweep();
        return trace;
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
        Target<?> target = Target.behind(sought);
        if (target != null) {
            state.knowledge().mark(target);
        } else if (state.shell().isOwnContext(sought) && !walk.field().startsWith("akka.")) {
            blindSpot = new BlindSpot(
                    walk.field(),
                    "it is the context from a Behaviors.setup around DRL.setup, whose futures and watches are hidden"
                            + " from the collector; use DrlContext.getActorContext()");
        }
    }

    private void holder(Object object) {
        // A future may take a refob out of a queue at any time, so an actor that has one can still reach its futures.
        if (holders != null && holders.size() < Tuning.MOST_SHARED_OBJECTS && !walk.isHandover(object)) {
            holders.add(object);
        } else {
            holders = null;
        }
    }

    private void sweep() {
        Knowledge knowledge = state.knowledge();
        if (blindSpot != null && knowledge.releasable() > 0) {
            state.node().warnOnce(state.actor().path(), blindSpot, "keeps all its refobs");
            knowledge.markAll();
        }
        Pins pins = Pins.ifAny(state);
        if (pins == null) {
            knowledge.sweep(Target.OUTBOX);
        } else {
            // An unfinished future is a blind spot.
            if (blindSpot == null && holders != null) {
                pins.futuresOutOfReach(holders);
            }
            pins.sweep();
        }
    }
}
