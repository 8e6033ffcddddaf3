package io.drl.akka.internal.lease;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.EventRefs;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Resolver;
import java.util.function.Supplier;

/** Puts a lease around the references that Akka itself gives to the program. Any thread may use it. */
public final class HandOuts {

    /** The resolver's hooks on a node that is alone. */
    public static final Resolver.Hooks ALONE = new Resolver.Hooks() {
        @Override
        public boolean follows(LeasedRef lease) {
            return false;
        }

        @Override
        public ActorRef resolved(ActorRef ref) {
            return leased(ref, () -> "resolveActorRef at " + Callers.site());
        }
    };

    private HandOuts() {}

    /** Covers the system's events and its resolver. */
    public static void cover(ActorSystem<?> system, Resolver.Hooks hooks) {
        EventRefs.replaceWith(system, ref -> leased(ref, () -> "a dead letter or an unhandled message"));
        Resolver.install(system, hooks);
    }

    /** A lease in place of a real reference, or that same reference if it needs none or its actor is gone. */
    public static ActorRef leased(ActorRef ref, Supplier<String> origin) {
        ActorRef owner = Refs.isLocal(ref) ? Refs.localOwner(ref) : null;
        LeasedActor<?> actor = owner == null || Refs.isTerminated(owner) ? null : LeasedActor.of(owner);
        if (owner == null || actor == null || actor.isRoot() || actor.isStopped() || actor.isExposedForGood()) {
            return ref;
        }
        // Its path can be resolved before its parent has noted the reference.
        actor.bind(owner);
        akka.actor.typed.ActorRef<?> lease = actor.lease(ref, origin);
        return lease == null ? ref : Refs.classic(lease);
    }
}
