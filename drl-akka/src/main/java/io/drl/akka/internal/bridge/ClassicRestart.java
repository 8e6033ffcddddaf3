package io.drl.akka.internal.bridge;

import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.actor.ChildActorPath;
import akka.actor.typed.internal.adapter.ActorAdapter;
import java.lang.reflect.Modifier;

/** The chance of a classic restart, which goes down the tree and starts each typed actor's first behavior again. */
public enum ClassicRestart {
    /** Every ancestor is typed. */
    NEVER,
    /** Akka's own classic parents restart a typed child only for an {@code InterruptedException}. */
    BY_ACCIDENT,
    /** A classic actor of the program's is above, and may keep its children over a restart. */
    BY_DESIGN;

    /** The chance for a local actor, and so for all the typed actors below it. */
    public static ClassicRestart of(ActorRef actor) {
        ClassicRestart chance = NEVER;
        // Akka's root stops a guardian that fails.
        for (ActorRef at = actor; at.path().parent() instanceof ChildActorPath; at = Refs.parent(at)) {
            Class<?> parent = Refs.parent(at) instanceof ActorRefWithCell local
                    ? local.underlying().props().actorClass()
                    : Object.class;
            // Props may name only a base class of Akka's, as for an anonymous or an injected actor.
            if (!AkkaPackages.has(parent.getName()) || Modifier.isAbstract(parent.getModifiers())) {
                return BY_DESIGN;
            } else if (parent != ActorAdapter.class) {
                chance = BY_ACCIDENT;
            }
        }
        return chance;
    }
}
