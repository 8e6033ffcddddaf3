package io.drl.akka.internal.detect;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.metrics.Latencies;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Shard;
import io.drl.akka.internal.settings.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Condemns the local members of a finalized set as a whole. The protocol needs no second look, but an actor can also
 * be woken in ways that it does not see, such as {@code getSelf()} from another thread. Any sign of that saves them
 * all.
 */
public final class Condemnation {
    private Condemnation() {}

    /** A {@link Shard.Condemner}. */
    public static List<ActorName> condemn(Shard shard, List<ActorName> finalized) {
        Stops stops = new Stops(finalized, Counters.Garbage.CYCLIC);
        List<ActorName> awake = flag(finalized, shard::version);
        if (awake.isEmpty()) {
            try {
                startClocks(finalized);
            } finally {
                stops.attempt();
            }
        }
        return awake;
    }

    /**
     * Flags every local member, after which it runs only {@code PostStop}, or flags none. In observe mode the flag is
     * only the {@link Observer}'s mark.
     *
     * @param versions the snapshots that the set was judged by
     * @return the members that have woken since
     */
    public static List<ActorName> flag(List<ActorName> finalized, ToLongFunction<ActorName> versions) {
        List<LocalActor<?>> undecided = new ArrayList<>(finalized.size());
        List<ActorName> awake = new ArrayList<>();
        boolean condemned = false;
        try {
            for (ActorName name : finalized) {
                if (name instanceof LocalActor<?> actor && !holdStill(actor, versions.applyAsLong(actor), undecided)) {
                    awake.add(actor);
                }
            }
            if (awake.isEmpty() && !undecided.isEmpty()) {
                if (undecided.get(0).node().settings().mode() == Mode.OBSERVE) {
                    undecided.forEach(Observer::found);
                } else {
                    condemned = true;
                }
            }
        } finally {
            // This must not fail, and so has no iterator: whoever meets an undecided actor waits.
            for (int i = 0; i < undecided.size(); i++) {
                undecided.get(i).endCondemning(true, condemned);
            }
        }
        for (int i = 0; i < awake.size(); i++) {
            ((LocalActor<?>) awake.get(i)).touch();
        }
        return awake;
    }

    /** Stops dirty actors whose turns the caller has, or none if any has a pin, mail or a notice. */
    static boolean condemnHeld(List<ActorState> garbage, Counters.Garbage kind) {
        Stops stops = new Stops(garbage, kind);
        int undecided = 0;
        boolean asleep = false;
        try {
            while (undecided < garbage.size() && garbage.get(undecided).actor().beginCondemning(false)) {
                undecided++;
            }
            asleep = undecided == garbage.size() && allAsleep(garbage);
        } finally {
            for (int i = 0; i < undecided; i++) {
                garbage.get(i).actor().endCondemning(false, asleep);
            }
        }
        if (asleep) {
            int now = Latencies.now();
            for (int i = 0; i < undecided; i++) {
                garbage.get(i).actor().startClock(now);
            }
            stops.attempt();
        }
        return asleep;
    }

    /** Stops an actor whose box the JVM has found unreachable. That needs no second look, as its state has gone. */
    public static void condemnUnreachable(ActorState state, boolean hadOwners) {
        LocalActor<?> actor = state.actor();
        if (actor.node().settings().mode() == Mode.OBSERVE) {
            Observer.found(actor);
            return;
        }
        Stops stops = new Stops(List.of(actor), hadOwners ? Counters.Garbage.CYCLIC : Counters.Garbage.SIMPLE);
        if (actor.condemn()) {
            stops.attempt();
        }
    }

    private static boolean allAsleep(List<ActorState> undecided) {
        for (int i = 0; i < undecided.size(); i++) {
            if (!isAsleep(undecided.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isAsleep(ActorState undecided) {
        return !undecided.actor().hasNotices() && undecided.cell().isQuiet();
    }

    /** Stops local actors that are flagged. A second call does no harm. */
    public static void selfDestruct(List<? extends ActorName> flagged, Counters.Garbage kind) {
        new Stops(flagged, kind).attempt();
    }

    /** Adds a clean actor to the undecided, and tells whether it is still as that snapshot says. */
    static boolean holdStill(LocalActor<?> actor, long version, List<LocalActor<?>> undecided) {
        ActorState state = actor.state();
        if (state == null || !actor.beginCondemning(true)) {
            return false;
        }
        undecided.add(actor);
        return state.hasVersion(version) && isAsleep(state) && !state.cell().isScheduled();
    }

    /** Gives the members of a local set the time of the latest change among them. */
    private static void startClocks(List<ActorName> members) {
        int now = Latencies.now();
        long age = Integer.MAX_VALUE;
        for (ActorName member : members) {
            age = Math.min(age, Integer.toUnsignedLong(now - ((LocalActor<?>) member).changedAt));
        }
        for (ActorName member : members) {
            ((LocalActor<?>) member).startClock(now - (int) age);
        }
    }
}
