package io.drl.akka.internal.detect;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.metrics.Counters.Garbage;
import io.drl.akka.internal.pin.StateTrace;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Circle;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Predicate;

/**
 * Collects garbage on the spot, by whoever ends a turn or posts a release, which spares it the aggregator's delay and its
 * work. An actor that nobody holds is garbage by the paper's local theorem. Failing that, an instance of this class is one
 * attempt at a small cycle of young actors, such as a request's actor and the helpers that it keeps: it borrows the turns
 * of an actor's owners, and of theirs, and gives up at the first that is old, busy or elsewhere.
 */
@SuppressWarnings("ReferenceEquality") // There is one Target per actor.
public final class InlineDetector implements Predicate<ActorName> {

    /** The caller has the turn of the first, and we have borrowed the others'. It never grows, which could fail. */
    private final List<ActorState> members = new ArrayList<>(Tuning.MOST_INLINE_MEMBERS);

    private InlineDetector(ActorState first) {
        members.add(first);
    }

    /** Stops an actor at the end of its turn if nobody holds it. */
    public static boolean collectAfterTurn(ActorState state) {
        if (!state.actor().hasNotices() && !state.knowledge().isSimpleGarbage()) {
            return false;
        }
        if (collectIfSimpleGarbage(state)) {
            return true;
        }
        if (state.knowledge().isSimpleGarbage() && !state.cell().isQuiet()) {
            settleLater(state, Tuning.SETTLE_RETRIES);
        }
        return false;
    }

    /** Applies the side queue at once if the actor is idle, so that garbage need not wait for a visit. Any thread may. */
    public static void settleIfIdle(ActorState state) {
        settleIfIdle(state, Tuning.SETTLE_RETRIES);
    }

    // The caller is in the middle of posting a release, which has arrived and must not seem to have failed.
    private static void settleIfIdle(ActorState state, int retries) {
        try {
            settle(state, retries);
        } catch (Throwable failure) {
            state.node().failures().log("DRL: could not settle {}, which waits for a visit", state.actor(), failure);
        }
    }

    private static void settle(ActorState state, int retries) {
        LocalActor<?> actor = state.actor();
        Host.Cell cell = state.cell();
        boolean unsettled = true;
        if (cell.tryBorrow()) {
            try {
                unsettled = false;
                if (!actor.isStopped() && actor.touch() && !collectIfSimpleGarbage(state)) {
                    collectIfYoungGarbage(state);
                    unsettled = state.knowledge().isSimpleGarbage() && !cell.isQuiet();
                }
            } finally {
                cell.giveBack();
            }
        }
        if (unsettled) {
            settleLater(state, retries);
        }
    }

    /** Tries again if no turn is coming. A parent is often busy with Akka's notice of a child's end, which is none. */
    private static void settleLater(ActorState state, int retries) {
        Host.Cell cell = state.cell();
        if (retries > 0
                && state.isYoung()
                && cell.canBorrow()
                && !cell.hasMessages()
                && !state.actor().isStopped()) {
            try {
                cell.dispatcher().execute(() -> settleIfIdle(state, retries - 1));
            } catch (RejectedExecutionException e) {
                // The actor is dirty, so a visit will do it.
            }
        }
    }

    /** Applies the side queue, and stops a dirty actor, whose turn the caller has, if nobody holds it. */
    public static boolean collectIfSimpleGarbage(ActorState state) {
        state.drain();
        return state.knowledge().isSimpleGarbage()
                && isCollecting(state)
                && !state.cell().hasClock()
                && Condemnation.condemnHeld(List.of(state), Garbage.SIMPLE);
    }

    /** Stops a young actor and its owners if they are garbage. A long life pays for only a few such attempts. */
    public static void collectIfYoungGarbage(ActorState state) {
        if (state.attempts == 0) {
            return;
        }
        LocalActor<?> actor = state.actor();
        state.attempts = state.isYoung() && isCollecting(state) && !actor.isRoot() ? (byte) (state.attempts - 1) : 0;
        actor.awaitsChildren = state.attempts > 0 && state.knowledge().onlyAwaitsChildren();
        if (state.attempts > 0 && !actor.awaitsChildren && state.cell().isQuiet()) {
            collectCycle(state);
        }
    }

    private static boolean isCollecting(ActorState state) {
        return state.node().settings().mode() == Mode.COLLECT;
    }

    private static void collectCycle(ActorState first) {
        if (!first.knowledge().allOwners(InlineDetector::looksIdle)) {
            return;
        }
        InlineDetector attempt = new InlineDetector(first);
        try {
            if (attempt.gather() && attempt.isFinalized() && attempt.trace()) {
                attempt.condemn();
            }
        } finally {
            for (int i = 1; i < attempt.members.size(); i++) {
                attempt.members.get(i).cell().giveBack();
            }
        }
    }

    private static boolean looksIdle(ActorName name) {
        ActorState owner = name instanceof LocalActor<?> local && !local.isRoot() ? local.state() : null;
        return owner != null && owner.isYoung() && !owner.cell().isScheduled();
    }

    private boolean gather() {
        for (int i = 0; i < members.size(); i++) {
            ActorState member = members.get(i);
            if (!member.actor().touch()
                    || member.actor().isPinned()
                    || member.cell().hasClock()) {
                return false;
            }
            member.drain();
            if (!member.knowledge().allOwners(this)) {
                return false;
            }
        }
        return true;
    }

    /** Makes an owner a member. */
    @Override
    public boolean test(ActorName name) {
        for (ActorState member : members) {
            if (member.actor() == name) {
                return true;
            }
        }
        ActorState owner = looksIdle(name) ? ((LocalActor<?>) name).state() : null;
        if (owner == null
                || members.size() == Tuning.MOST_INLINE_MEMBERS
                || owner.node() != members.get(0).node()
                || !owner.cell().tryBorrow()) {
            return false;
        }
        members.add(owner);
        return !owner.actor().isStopped();
    }

    private boolean isFinalized() {
        List<Knowledge> knowledge = new ArrayList<>(members.size());
        members.forEach(member -> knowledge.add(member.knowledge()));
        Circle.sendInfos(knowledge, Target.OUTBOX);
        members.forEach(ActorState::drain);
        return Circle.isFinalized(knowledge);
    }

    /** Traces the members, as their snapshots would. False within another attempt's trace, lest the stack overflow. */
    private boolean trace() {
        Turn turn = Turn.current();
        if (turn.tracingForDetector) {
            return false;
        }
        turn.tracingForDetector = true;
        try {
            members.forEach(StateTrace::runIfChanged);
        } finally {
            turn.tracingForDetector = false;
        }
        return true;
    }

    // A member that the others have forgotten goes before them, so that they hear what it says in its PostStop.
    private void condemn() {
        boolean forgotten = false;
        for (ActorState member : members) {
            forgotten |= collectIfSimpleGarbage(member);
        }
        if (!forgotten && isFinalized()) {
            Condemnation.condemnHeld(members, Garbage.CYCLIC);
        }
    }
}
