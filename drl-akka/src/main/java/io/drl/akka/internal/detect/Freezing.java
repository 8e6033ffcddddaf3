package io.drl.akka.internal.detect;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.protocol.ActorName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Holds the local members of a set that spans nodes still, until it is known whether all the others are too. A frozen
 * actor takes no turn and keeps its mail, so it can be thawed as if nothing had happened.
 */
public final class Freezing {
    private Freezing() {}

    /**
     * Freezes all of these local actors or none.
     *
     * @param spared actors that must be as they were judged too, but are left running
     * @param versions the snapshots that the set was judged by
     * @return those that have woken since, each of which takes a new snapshot
     */
    public static List<ActorName> freeze(
            List<ActorName> members, List<ActorName> spared, ToLongFunction<ActorName> versions) {
        List<LocalActor<?>> undecided = new ArrayList<>(members.size() + spared.size());
        List<ActorState> suspended = new ArrayList<>(members.size());
        List<ActorName> awake = new ArrayList<>();
        boolean frozen = false;
        try {
            for (ActorName name : members) {
                LocalActor<?> actor = (LocalActor<?>) name;
                if (!Condemnation.holdStill(actor, versions.applyAsLong(actor), undecided)
                        || !suspend(actor, suspended)) {
                    awake.add(actor);
                }
            }
            for (ActorName name : spared) {
                if (!Condemnation.holdStill((LocalActor<?>) name, versions.applyAsLong(name), undecided)) {
                    awake.add(name);
                }
            }
            frozen = awake.isEmpty();
        } finally {
            try {
                if (!frozen) {
                    // Before a waiting turn goes on: Akka would suspend the children that it spawns, and for good.
                    resume(suspended);
                }
            } finally {
                // This must not fail, and so has no iterator: whoever meets an undecided actor waits.
                for (int i = 0; i < undecided.size(); i++) {
                    if (frozen && i < members.size()) {
                        undecided.get(i).freeze();
                    } else {
                        undecided.get(i).endCondemning(true, false);
                    }
                }
            }
        }
        awake.forEach(actor -> ((LocalActor<?>) actor).touch());
        return awake;
    }

    // A turn that began just before has taken its message out of the mailbox, and must be let through.
    private static boolean suspend(LocalActor<?> actor, List<ActorState> suspended) {
        ActorState state = actor.state();
        if (state == null) {
            return false;
        }
        state.cell().suspend();
        suspended.add(state);
        return !state.cell().isScheduled();
    }

    /** Lets those of these local actors that are frozen run again, and has all take a new snapshot. */
    public static void thaw(List<ActorName> actors) {
        List<ActorState> suspended = new ArrayList<>(actors.size());
        try {
            for (ActorName name : actors) {
                LocalActor<?> actor = (LocalActor<?>) name;
                ActorState state = actor.state();
                if (actor.unfreeze(false) && state != null) {
                    suspended.add(state);
                } else {
                    actor.touch();
                }
            }
        } finally {
            resume(suspended);
        }
    }

    // Parents first: Akka puts aside a failure that reaches a suspended parent, and would never come back to it.
    private static void resume(List<ActorState> suspended) {
        suspended.sort(
                Comparator.comparingInt(state -> state.actor().path().elements().size()));
        suspended.forEach(state -> state.cell().resume());
    }

    /** Condemns those of these local actors that are frozen. Their mail stays where it is until they stop. */
    public static void flag(List<ActorName> actors) {
        actors.forEach(actor -> ((LocalActor<?>) actor).unfreeze(true));
    }

    /**
     * For an actor that cannot wait for its verdict, because its parent stops it. The others may be
     * condemned already, so it ends as a collected actor does.
     *
     * @return whether it is condemned, by this call or before
     */
    public static boolean endIfFrozen(LocalActor<?> actor) {
        // The first call waits for an actor that is being frozen.
        if (!actor.awaken() && actor.isFrozen()) {
            Stops stops = new Stops(List.of(actor), Counters.Garbage.CROSS_NODE);
            if (actor.unfreeze(true)) {
                stops.attempt();
            }
        }
        return actor.isCondemned();
    }
}
