package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import io.drl.akka.DrlContext;
import io.drl.akka.internal.bridge.Deferred;
import io.drl.akka.internal.bridge.Refs;

/** What {@code DRL.setup} returns. */
public final class Setup<T> extends Deferred<T> {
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

    private static boolean isDetached(ActorContext<?> context) {
        return !Refs.isRealSystem(context.getSystem())
                || Collector.of(context.getSystem()).settings().mode() == Mode.OFF;
    }

    @Override
    protected Behavior<T> start(TypedActorContext<T> context) throws Exception {
        ActorContext<T> java = context.asJava();
        if (context instanceof ManagedContext || isDetached(java)) {
            return factory.apply(contextOf(java));
        }
        // Akka's own context gets here only if no managed actor spawned this one.
        Resident root = Collector.of(java.getSystem()).roots().adopt(context);
        boolean outermost = root.shell().behavior() == this;
        Behavior<T> started = root.start(this);
        return !outermost && started instanceof ManagedBehavior<T> managed ? managed.asLayer() : started;
    }

    @Override
    public String toString() {
        return "DRL.setup";
    }
}
