package io.drl.akka.internal.runtime;

import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;

/**
 * The part of an actor's state that decides when to trace it, takes its snapshots, and applies the local theorem.
 * Whoever has the actor's turn calls it between two messages.
 */
abstract class Snapshotter {
    /** The fewest new refobs that pay for a trace that nobody asked for. */
    private static final int PILE = 256;

    /** How many objects of a trace one spawn pays for. */
    private static final int SPAWN_CREDIT = 32;

    /** An actor is young, for the {@link InlineDetector}, until it has taken more snapshots than this. */
    private static final int YOUNG_SNAPSHOTS = 3;

    private static final byte YOUNG_ATTEMPTS = 32;

    static final int RETRIES = 2;

    private byte attempts = YOUNG_ATTEMPTS;
    private boolean stateChanged = true;
    private boolean wholeWanted;
    private int traceAt = PILE;
    private int credit;

    /** The version that the actor's latest snapshot has or is about to have, for the aggregator's last check. */
    private volatile int version;

    /** About how many objects the next trace will visit. The schedule may read this and the next field late. */
    int traceCost;

    /** How many facts the last snapshot had. */
    short facts;

    abstract ActorState state();

    /** Has the next report trace the state. */
    final void stateChanged() {
        if (!stateChanged) {
            stateChanged = true;
        }
    }

    /** Has the next snapshot give every fact. */
    final void wantWhole() {
        wholeWanted = true;
    }

    final boolean hasVersion(long expected) {
        return version == (int) expected;
    }

    /** Whether enough refobs have come since the last trace that another costs a constant for each. */
    final boolean refobsHavePiledUp() {
        return state().knowledge().releasable() >= traceAt
                && state().collector().settings().automaticRelease();
    }

    final void spawned() {
        credit = Math.min(credit + SPAWN_CREDIT, Integer.MAX_VALUE - SPAWN_CREDIT);
    }

    /**
     * Whether spawns have paid for a trace. The state is in the processor's cache now, and a child that is released
     * before its work is done stops at the end of its last turn, with no visit.
     */
    final boolean spawnsHavePaid() {
        return credit > traceCost;
    }

    /** What a busy actor does when asked: it lets go, sends its Infos, and stays dirty. */
    final void reportBusy() {
        state().actor().reportWanted = false;
        trace();
        version = (int) state().knowledge().version() + 1;
        snapshot(false);
    }

    /**
     * The aggregator's visit to a dirty actor.
     *
     * @return false if the actor stays dirty, so that the visitor must put it back on the schedule
     */
    final boolean visit() {
        ActorState state = state();
        LocalActor<?> actor = state.actor();
        Shell shell = state.shell();
        if (state.collectIfUnreachable() || collectIfSimpleGarbage()) {
            return true;
        }
        if (!shell.isQuiet()) {
            reportBusy();
            return false;
        }
        actor.reportWanted = false;
        trace();
        // The order matters. Whatever happens after markClean dirties the actor again. Whoever pinned it before
        // has filled its side queue and mailbox by the time that the pin is seen gone.
        version = (int) state.knowledge().version() + 1;
        actor.markClean();
        boolean pinned = actor.isPinned();
        state.drain();
        boolean quiet = shell.isQuiet();
        boolean blocked = !pinned && quiet && !hasClock();
        // Left to the next visit. A scan would stop it together with what it holds, which would miss its PostStop.
        boolean justReleased = blocked && isCollecting() && state.knowledge().isSimpleGarbage();
        snapshot(blocked && !justReleased);
        if (!quiet || stateChanged || justReleased) {
            actor.touch();
        } else {
            state.park();
        }
        return true;
    }

    /**
     * Applies the side queue at once if the actor is idle, so that garbage need not wait for a visit. Any thread may
     * call this.
     */
    final void settleIfIdle(int retries) {
        ActorState state = state();
        LocalActor<?> actor = state.actor();
        Shell shell = state.shell();
        boolean unsettled = true;
        if (shell.tryBorrow()) {
            try {
                unsettled = false;
                if (!actor.isStopped() && actor.touch() && !collectIfSimpleGarbage()) {
                    collectIfYoungGarbage();
                    unsettled = state.knowledge().isSimpleGarbage() && !shell.isQuiet();
                }
            } finally {
                shell.giveBack();
            }
        }
        if (unsettled) {
            settleLater(retries);
        }
    }

    /** Tries again if no turn is coming. A parent is often busy with Akka's notice of a child's end, which is none. */
    final void settleLater(int retries) {
        Shell shell = state().shell();
        if (retries > 0
                && isYoung()
                && shell.canBorrow()
                && !shell.hasMessages()
                && !state().actor().isStopped()) {
            try {
                shell.dispatcher().execute(() -> settleIfIdle(retries - 1));
            } catch (RejectedExecutionException e) {
                // The actor is dirty, so a visit will do it.
            }
        }
    }

    /** Applies the side queue, and stops a dirty actor that the paper's local theorem shows to be garbage. */
    final boolean collectIfSimpleGarbage() {
        ActorState state = state();
        state.drain();
        return state.knowledge().isSimpleGarbage()
                && isCollecting()
                && !hasClock()
                && Condemnation.condemnHeld(List.of(state), Counters.Garbage.SIMPLE);
    }

    /** Stops a young actor and its owners if they are garbage. A long life pays for only a few such attempts. */
    final void collectIfYoungGarbage() {
        ActorState state = state();
        if (attempts == 0) {
            return;
        }
        LocalActor<?> actor = state.actor();
        attempts = isYoung() && isCollecting() && !actor.isRoot() ? (byte) (attempts - 1) : 0;
        actor.awaitsChildren = attempts > 0 && state.knowledge().onlyAwaitsChildren();
        if (attempts > 0 && !actor.awaitsChildren && state.shell().isQuiet()) {
            InlineDetector.collect(state);
        }
    }

    /** Any thread may ask. */
    final boolean isYoung() {
        return version >= 0 && version <= YOUNG_SNAPSHOTS;
    }

    private boolean isCollecting() {
        return state().collector().settings().mode() == Mode.COLLECT;
    }

    final void trace() {
        ActorState state = state();
        Knowledge knowledge = state.knowledge();

        if (!stateChanged) {
            return;
        }
        stateChanged = false;
        credit = 0;
        long cost = 0;
        if (knowledge.releasable() > 0 && state.collector().settings().automaticRelease() && state.unpark()) {
            long start = System.nanoTime();
            StateTrace trace = StateTrace.run(state);
            state.collector().counters().traced(System.nanoTime() - start);
            cost = trace.visited() + knowledge.releasable();
        }
        traceCost = (int) Math.min(cost, Integer.MAX_VALUE);
        traceAt = (int) Math.min(knowledge.releasable() + Math.max(PILE, cost / 2), Integer.MAX_VALUE);
    }

    private void snapshot(boolean blocked) {
        ActorState state = state();
        Snapshot snapshot = state.knowledge().snapshot(blocked, wholeWanted, Target.OUTBOX);
        wholeWanted = false;
        facts = (short) Math.min(snapshot.held().size() + snapshot.listed().size(), Short.MAX_VALUE);
        if (!state.actor().isRoot()) {
            state.reported(snapshot);
            state.collector().aggregator().report(snapshot);
        }
    }

    final boolean hasClock() {
        Shell shell = state().shell();
        return shell.hasActiveTimer() || shell.hasReceiveTimeout();
    }
}
