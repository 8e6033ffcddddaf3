package io.drl.akka.internal.runtime;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Circle;
import io.drl.akka.internal.protocol.Knowledge;
import io.drl.akka.internal.runtime.Counters.Garbage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * One attempt to collect a small cycle of young actors on the spot, such as a request's actor and the helpers that it
 * keeps. Most cycles die young, and this spares them the aggregator's delay and its work. The attempt borrows the turns
 * of an actor's owners, and of theirs, and gives up at the first that is old, busy or elsewhere.
 */
@SuppressWarnings("ReferenceEquality") // There is one Target per actor.
final class InlineDetector implements Predicate<ActorName> {
    private static final int MOST_MEMBERS = 12;

    /** The caller has the turn of the first, and we have borrowed the others'. */
    private final List<ActorState> members = new ArrayList<>(4);

    private InlineDetector(ActorState first) {
        members.add(first);
    }

    /** Stops a dirty actor, whose turn the caller has, with all its owners if they are garbage. */
    static void collect(ActorState first) {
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
                attempt.members.get(i).shell().giveBack();
            }
        }
    }

    private static boolean looksIdle(ActorName name) {
        ActorState owner = name instanceof LocalActor<?> local && !local.isRoot() ? local.state() : null;
        return owner != null && owner.isYoung() && !owner.shell().isScheduled();
    }

    private boolean gather() {
        for (int i = 0; i < members.size(); i++) {
            ActorState member = members.get(i);
            if (!member.actor().touch() || member.actor().isPinned() || member.hasClock()) {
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
                || members.size() == MOST_MEMBERS
                || owner.collector() != members.get(0).collector()
                || !owner.shell().tryBorrow()) {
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
            members.forEach(ActorState::trace);
        } finally {
            turn.tracingForDetector = false;
        }
        return true;
    }

    // A member that the others have forgotten goes before them, so that they hear what it says in its PostStop.
    private void condemn() {
        boolean forgotten = false;
        for (ActorState member : members) {
            forgotten |= member.collectIfSimpleGarbage();
        }
        if (!forgotten && isFinalized()) {
            Condemnation.condemnHeld(members, Garbage.CYCLIC);
        }
    }
}
