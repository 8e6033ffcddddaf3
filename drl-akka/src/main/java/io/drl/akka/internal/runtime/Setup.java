package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import io.drl.akka.DrlContext;

/** What {@code DRL.setup} returns. */
public final class Setup<T> extends Wrapper<T> {
    private final Function<DrlContext<T>, Behavior<T>> factory;

    public Setup(Function<DrlContext<T>, Behavior<T>> factory) {
        this.factory = factory;
    }

    /** The {@link DrlContext} behind a context that a managed behavior was given. */
    public static <T> DrlContext<T> contextOf(ActorContext<T> context) {
        if (context instanceof ManagedContext<T> managed) {
            return new RefobContext<>(managed);
        }
        if (isDetached(context)) {
            return new DetachedContext<>(context);
        }
        throw new IllegalStateException(
                "DRL: the context of " + context.getSelf().path()
                        + " is not a managed one. Put DRL.setup around the Behaviors.setup that it came from.");
    }

    Class<?> factoryClass() {
        return factory.getClass();
    }

    @Override
    protected Behavior<T> start(TypedActorContext<T> context) throws Exception {
        ActorContext<T> java = context.asJava();
        Guard guard = context instanceof ManagedContext<T> managed
                ? managed.state().actor().guard()
                : null;
        if (guard != null) {
            guard.wrap();
        }
        return context instanceof ManagedContext || isDetached(java)
                ? factory.apply(contextOf(java))
                : startRoot(context);
    }

    @Override
    public String toString() {
        return "DRL.setup";
    }
}
