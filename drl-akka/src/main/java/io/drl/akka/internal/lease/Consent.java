package io.drl.akka.internal.lease;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.PostStopHandlers;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.settings.SetupAllSettings;
import org.jspecify.annotations.Nullable;

/** Judges the part of an actor's behavior that hears {@code PostStop}, its <em>handler</em>. It needs the turn. */
public final class Consent {
    private Consent() {}

    /** Null if the actor's end would run none of the user's code. */
    static @Nullable Behavior<?> handlerOf(ActorState state, Leasing leasing) {
        return PostStopHandlers.of(state.shell().behavior(), leasing.mayHandlePostStop());
    }

    /** The class that the user would have to name in order to let the actor go, or null if they have consented. */
    static @Nullable String unconsented(ActorState state, Guard guard, Behavior<?> handler) {
        SetupAllSettings.Classes consent = state.node().settings().setupAll().consent();
        if (guard.isWrapped() || consent.all()) {
            return null;
        }
        String actor = BehaviorNames.of(state);
        String declarer = BehaviorNames.nameIn(handler);
        if (consent.has(actor) || consent.has(declarer) || consent.has(BehaviorNames.name(state.origin()))) {
            return null;
        }
        return declarer != null ? declarer : actor;
    }

    /** Whether it is seen to lead to the actor's box, which the cell would then keep through it. */
    @SuppressWarnings("ReferenceEquality")
    static boolean keepsState(ActorState state, Object context, Behavior<?> handler) {
        boolean[] found = {false};
        Captures.visit(handler, object -> {
            found[0] |= object == context || isOwnReference(state, object);
            return !found[0] && !isInfrastructure(object);
        });
        return found[0];
    }

    private static boolean isOwnReference(ActorState state, Object object) {
        ActorRef real = object instanceof akka.actor.typed.ActorRef<?> typed ? Refs.real(typed) : null;
        return real != null && Refs.isOwnOrAdapter(real, state.actor().ref());
    }

    /** Whether the object leads into the actor system rather than to more of one actor's code. */
    public static boolean isInfrastructure(Object object) {
        return object instanceof ActorRef
                || object instanceof akka.actor.typed.ActorRef
                || object instanceof TypedActorContext
                || object instanceof ActorSystem
                || object instanceof akka.actor.ActorSystem
                || object instanceof akka.actor.Extension
                || object instanceof akka.actor.typed.Extension
                || object instanceof org.slf4j.Logger
                || Target.behind(object) != null
                || object instanceof ActorState;
    }
}
