package io.drl.akka.internal.bridge;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.BehaviorImpl;

/** A {@code Behaviors.setup} with a class of its own, so that it can be recognized before it runs. */
public abstract class Deferred<T> extends BehaviorImpl.DeferredBehavior<T> {
    protected abstract Behavior<T> start(TypedActorContext<T> context) throws Exception;

    @Override
    public final Behavior<T> apply(TypedActorContext<T> context) {
        try {
            return start(context);
        } catch (Exception e) {
            throw Deferred.<RuntimeException>unchecked(e);
        }
    }

    /** Throws the exception as it is, as Scala does, so that supervision sees the user's own class. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <E extends Throwable> E unchecked(Throwable e) throws E {
        throw (E) e;
    }
}
