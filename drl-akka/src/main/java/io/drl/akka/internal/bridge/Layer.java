package io.drl.akka.internal.bridge;

import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.InterceptorImpl;
import akka.actor.typed.internal.UnstashException;
import akka.actor.typed.javadsl.ActorContext;
import java.util.Objects;

/**
 * Does the work of an {@link Interpreter} as one of Akka's own interceptors, for where the user has others around it.
 * Akka looks down a stack of those to merge the ones of a kind, and would not see past anything else.
 */
public abstract class Layer<T> extends BehaviorInterceptor<T, T> {
    @SuppressWarnings("rawtypes")
    private static final Fields.Captured<InterceptorImpl> OWNER = new Fields.Captured<>(InterceptorImpl.class);

    @SuppressWarnings("rawtypes")
    private static final Fields.Captured<ActorContext> JAVA_CONTEXT = new Fields.Captured<>(ActorContext.class);

    @SuppressWarnings("unchecked")
    protected Layer() {
        super((Class<T>) Object.class);
    }

    /** This layer around a behavior that has started. */
    public final Behavior<T> around(Behavior<T> started) {
        return new InterceptorImpl<>(this, started);
    }

    /** Whether the behavior behind a target was made with this context, and so accepts no other. */
    protected static boolean insistsOn(TypedActorContext<?> context, Object target) {
        InterceptorImpl<?, ?> owner = OWNER.in(target);
        Behavior<?> innermost = owner == null ? null : Interpreter.innermost(owner);
        for (Class<?> base : Dialect.JAVA_BASES) {
            if (innermost != null && base.isInstance(innermost)) {
                return JAVA_CONTEXT.in(innermost, base) == context;
            }
        }
        return innermost instanceof akka.actor.typed.scaladsl.AbstractBehavior<?> scala && scala.context() == context;
    }

    protected final Behavior<T> interpretMessage(TypedActorContext<T> context, T message, ReceiveTarget<T> target) {
        try {
            return target.apply(context, message);
        } catch (UnstashException e) {
            throw adopt(e);
        }
    }

    /** As {@link Interpreter#interpretSignal}. */
    @SuppressWarnings("unchecked")
    protected final Behavior<T> interpretSignal(
            TypedActorContext<T> context, Signal signal, boolean optional, SignalTarget<T> target) {
        try {
            if (!optional) {
                return target.apply(context, signal);
            }
            Behavior<T> nested = Objects.requireNonNull(OWNER.in(target)).nestedBehavior();
            return Behavior.interpretSignal(Interpreter.lenient(nested), context, signal);
        } catch (UnstashException e) {
            throw adopt(e);
        }
    }

    // Whoever catches this goes on with the behavior in it, which must therefore have this layer.
    @SuppressWarnings({"unchecked", "rawtypes"})
    private RuntimeException adopt(UnstashException e) {
        return new UnstashException(e.cause(), around(e.behavior()));
    }
}
