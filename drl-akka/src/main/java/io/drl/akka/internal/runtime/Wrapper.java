package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import io.drl.akka.internal.bridge.Deferred;
import io.drl.akka.internal.bridge.Refs;

/** A behavior by which the user asks for an actor to be managed. */
abstract sealed class Wrapper<T> extends Deferred<T> permits Setup, SetupAll {
    /** Whether nothing is managed here: under {@code BehaviorTestKit}, or with {@code drl.mode = off}. */
    static boolean isDetached(ActorContext<?> context) {
        return !Refs.isRealSystem(context.getSystem())
                || Collector.of(context.getSystem()).settings().mode() == Mode.OFF;
    }

    /** Makes the actor a root, and starts this behavior again with our context. No managed actor has spawned it. */
    final Behavior<T> startRoot(TypedActorContext<T> akkaContext) {
        ActorState root = Collector.of(akkaContext.asJava().getSystem()).roots().adopt(akkaContext);
        boolean outermost = root.shell().behavior() == this;
        Behavior<T> started = root.start(this);
        return !outermost && started instanceof ManagedBehavior<T> managed ? managed.asLayer() : started;
    }
}
