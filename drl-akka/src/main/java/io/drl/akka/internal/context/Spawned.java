package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.bridge.Deferred;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.LeasedActor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A managed child's first behavior. It goes around all of the user's, so that no layer gets Akka's own context. */
final class Spawned<T> extends Deferred<T> implements LocalActor.Holder {
    private final ManagedActor state;

    /** Until the start. Akka keeps this object for the actor's life, and the behavior may lead to any state. */
    private @Nullable Behavior<T> behavior;

    Spawned(ManagedActor state, Behavior<T> behavior) {
        this.state = state;
        this.behavior = behavior;
    }

    @Override
    public LeasedActor<?> actor() {
        return state.actor();
    }

    /** For an actor that has yet to start. */
    void replace(Behavior<T> other) {
        behavior = other;
    }

    boolean isPlain() {
        return state.isPlainChild();
    }

    @Override
    @SuppressWarnings("unchecked")
    protected Behavior<T> start(TypedActorContext<T> context) {
        actor().bind(Refs.requireReal(context.asJava().getSelf()));
        Behavior<T> initial = behavior;
        behavior = null;
        if (initial == null && state.shell().undoRestart()) {
            return Behaviors.empty();
        } else if (initial == null) {
            initial = actor().isCondemned()
                    ? Behaviors.stopped()
                    : (Behavior<T>) Objects.requireNonNull(state.restartsWith());
        } else {
            state.keepForRestart(initial);
        }
        state.install(context);
        boolean started = false;
        try {
            Behavior<T> first = Behavior.validateAsInitial(state.start(initial));
            started = true;
            return first;
        } finally {
            if (!started) {
                // The parent has yet to hear of the failure, and to log it, so the child must go on holding it.
                actor().pin();
                Listener.onTermination(actor().ref(), state::stopUnstarted);
            }
        }
    }
}
