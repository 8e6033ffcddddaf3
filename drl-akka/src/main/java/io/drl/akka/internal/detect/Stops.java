package io.drl.akka.internal.detect;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Chores;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.metrics.Counters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stopping of a set's flagged local members. It is made before they are flagged, so that nothing need be allocated
 * to have it tried again: a flagged actor that ran on would drop its messages and keep what it holds for good.
 */
final class Stops extends Chores.Chore {
    /** Names or states. */
    private final List<?> members;

    private final Counters.Garbage kind;

    Stops(List<?> members, Counters.Garbage kind) {
        this.members = members;
        this.kind = kind;
    }

    /** All are counted first, since a parent takes its children with it. */
    @Override
    protected void attempt() {
        LocalNode node = null;
        try {
            for (int i = 0; i < members.size(); i++) {
                LocalActor<?> actor = flagged(i);
                if (actor != null) {
                    node = actor.node();
                    count(actor);
                }
            }
            for (int i = 0; i < members.size(); i++) {
                LocalActor<?> actor = flagged(i);
                ActorState state = actor == null ? null : actor.state();
                if (state != null) {
                    state.selfDestruct();
                }
            }
        } catch (Throwable failure) {
            if (node == null) {
                throw failure;
            }
            node.chores().add(this);
            node.failures().log("DRL: could not stop collected actors, and will try again", null, failure);
        }
    }

    private void count(LocalActor<?> actor) {
        if (!actor.countedCondemned) {
            actor.node().counters().condemned(kind).increment();
            actor.countedCondemned = true;
        }
    }

    private @Nullable LocalActor<?> flagged(int index) {
        Object member = members.get(index);
        Object name = member instanceof ActorState state ? state.actor() : member;
        return name instanceof LocalActor<?> actor && actor.isCondemned() ? actor : null;
    }
}
