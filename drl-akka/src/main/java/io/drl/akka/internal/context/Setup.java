package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import io.drl.akka.DrlContext;
import io.drl.akka.internal.bridge.Deferred;
import io.drl.akka.internal.lease.Guard;

/** What {@code DRL.setup} returns. */
public final class Setup<T> extends Deferred<T> implements Wrapper {
    private final Roots.Finder roots;
    private final Function<DrlContext<T>, Behavior<T>> factory;

    public Setup(Function<DrlContext<T>, Behavior<T>> factory, Roots.Finder roots) {
        this.roots = roots;
        this.factory = factory;
    }

    /** The {@link DrlContext} behind a context that a managed behavior was given. */
    public static <T> DrlContext<T> contextOf(ActorContext<T> context, Roots.Finder roots) {
        if (context instanceof ManagedContext<T> managed) {
            return new RefobContext<>(managed);
        }
        if (roots.ifManaged(context.getSystem()) == null) {
            return new DetachedContext<>(context);
        }
        throw new IllegalStateException(
                "DRL: the context of " + context.getSelf().path()
                        + " is not a managed one. Put DRL.setup around the Behaviors.setup that it came from.");
    }

    @Override
    public boolean managesAll() {
        return false;
    }

    @Override
    public Class<?> wrappedClass() {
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
        Roots own = context instanceof ManagedContext ? null : roots.ifManaged(java.getSystem());
        return own == null ? factory.apply(contextOf(java, roots)) : own.start(this, context);
    }

    @Override
    public String toString() {
        return "DRL.setup";
    }
}
