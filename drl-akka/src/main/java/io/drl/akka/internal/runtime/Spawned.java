package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import io.drl.akka.internal.bridge.Deferred;
import io.drl.akka.internal.bridge.Refs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A managed child's first behavior. It goes around all of the user's, so that no layer gets Akka's own context. */
final class Spawned<T> extends Deferred<T> {
    private final Resident resident;

    /** Until the start. Akka keeps this object for the actor's life, and never starts a typed actor's child twice. */
    private @Nullable Behavior<T> behavior;

    /** All that reports need of it afterwards. */
    private @Nullable String name;

    Spawned(Resident resident, Behavior<T> behavior) {
        this.resident = resident;
        this.behavior = behavior;
    }

    LocalActor<?> actor() {
        return resident.actor();
    }

    @Nullable
    String behaviorName() {
        return name;
    }

    boolean isPlain() {
        return resident.isPlainChild();
    }

    @Override
    protected Behavior<T> start(TypedActorContext<T> context) {
        actor().bind(Refs.requireReal(context.asJava().getSelf()));
        Behavior<T> initial = Objects.requireNonNull(behavior);
        behavior = null;
        name = BehaviorNames.ofInitial(initial);
        resident.install(context);
        boolean started = false;
        try {
            Behavior<T> first = Behavior.validateAsInitial(resident.start(initial));
            started = true;
            return first;
        } finally {
            if (!started) {
                resident.stopUnstarted();
            }
        }
    }
}
