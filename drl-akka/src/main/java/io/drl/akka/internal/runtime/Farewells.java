package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.internal.bridge.PostStopHandlers;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.Captures;
import org.jspecify.annotations.Nullable;

/** Judges an actor's <em>farewell</em>: the part of its behavior that hears {@code PostStop}. It needs the turn. */
final class Farewells {
    private Farewells() {}

    /** Null if the actor's end would run none of the user's code. */
    static @Nullable Behavior<?> of(Resident resident) {
        return PostStopHandlers.of(
                resident.shell().behavior(), resident.collector().mayHandlePostStop());
    }

    /** The class that the user would have to name in order to let the actor go, or null if they have consented. */
    static @Nullable String unconsented(Resident resident, Guard guard, Behavior<?> farewell) {
        SetupAllSettings.Classes consent =
                resident.collector().settings().setupAll().consent();
        if (guard.isWrapped() || consent.all()) {
            return null;
        }
        String actor = BehaviorNames.of(resident);
        String handler = BehaviorNames.nameIn(farewell);
        if (consent.has(actor) || consent.has(handler) || consent.has(BehaviorNames.name(resident.origin()))) {
            return null;
        }
        return handler != null ? handler : actor;
    }

    /** Whether it is seen to lead to the actor's box, which the cell would then keep through it. */
    @SuppressWarnings("ReferenceEquality")
    static boolean keepsState(Resident resident, Behavior<?> farewell) {
        boolean[] found = {false};
        Captures.visit(farewell, object -> {
            found[0] |= object == resident.context() || isOwnReference(resident, object);
            return !found[0] && !isInfrastructure(object);
        });
        return found[0];
    }

    private static boolean isOwnReference(Resident resident, Object object) {
        ActorRef real = object instanceof akka.actor.typed.ActorRef<?> typed ? Refs.real(typed) : null;
        return real != null && Refs.isOwnOrAdapter(real, resident.actor().ref());
    }

    /** Whether the object leads into the actor system rather than to more of one actor's code. */
    static boolean isInfrastructure(Object object) {
        return object instanceof ActorRef
                || object instanceof akka.actor.typed.ActorRef
                || object instanceof TypedActorContext
                || object instanceof ActorSystem
                || object instanceof akka.actor.ActorSystem
                || object instanceof akka.actor.Extension
                || object instanceof akka.actor.typed.Extension
                || object instanceof org.slf4j.Logger
                || object instanceof Target
                || object instanceof Resident;
    }
}
