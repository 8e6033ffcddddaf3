package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import io.drl.akka.DrlContext;
import io.drl.akka.internal.bridge.Deferred;
import io.drl.akka.internal.lease.Guard;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@code DRL.setup} returns. */
public final class Setup<T> extends Deferred<T> implements Wrapper {
    private final Roots.Finder roots;

    /** One of these two is null. */
    private final @Nullable Function<DrlContext<T>, Behavior<T>> factory;

    private final @Nullable Behavior<T> behavior;

    public Setup(Function<DrlContext<T>, Behavior<T>> factory, Roots.Finder roots) {
        this.roots = roots;
        this.factory = factory;
        behavior = null;
    }

    public Setup(Behavior<T> behavior, Roots.Finder roots) {
        this.roots = roots;
        this.behavior = behavior;
        factory = null;
    }

    /** The {@link DrlContext} behind a context that a managed behavior was given. */
    public static <T> DrlContext<T> contextOf(ActorContext<T> context, Roots.Finder roots) {
        if (context instanceof ManagedContext<T> managed) {
            managed.state().drlContextTaken();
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
        return factory != null
                ? factory.getClass()
                : Objects.requireNonNull(behavior).getClass();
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
        if (own != null) {
            return own.start(this, context);
        }
        return factory != null ? factory.apply(contextOf(java, roots)) : Objects.requireNonNull(behavior);
    }

    @Override
    public String toString() {
        return "DRL.setup";
    }
}
