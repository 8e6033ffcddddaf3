package io.drl.akka.internal.runtime;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Shard;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Condemns a finalized set as a whole. The protocol needs no second look, but an actor can also be woken in ways that
 * it does not see, such as {@code getSelf()} from another thread. Any sign of that saves the whole set.
 */
final class Trial implements Shard.Condemner {
    private final Shard shard;

    Trial(Shard shard) {
        this.shard = shard;
    }

    @Override
    public Collection<ActorName> condemn(List<ActorName> finalized) {
        List<Resident> accused = new ArrayList<>(finalized.size());
        List<ActorName> awake = new ArrayList<>();
        boolean condemned = false;
        try {
            for (ActorName name : finalized) {
                if (name instanceof LocalActor<?> actor && !accuse(actor, accused)) {
                    awake.add(actor);
                }
            }
            condemned = awake.isEmpty();
        } finally {
            for (Resident resident : accused) {
                resident.actor().endTrial(true, condemned);
            }
        }
        if (condemned) {
            accused.forEach(resident -> resident.collector().selfDestruct(resident, false));
        }
        awake.forEach(actor -> ((LocalActor<?>) actor).touch());
        return awake;
    }

    private boolean accuse(LocalActor<?> actor, List<Resident> accused) {
        Resident resident = actor.resident();
        if (resident == null || !actor.beginTrial(true)) {
            return false;
        }
        accused.add(resident);
        return resident.hasVersion(shard.version(actor))
                && !actor.hasNotices()
                && resident.shell().isQuiet()
                && !resident.shell().isScheduled();
    }
}
