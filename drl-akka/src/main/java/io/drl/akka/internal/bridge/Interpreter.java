package io.drl.akka.internal.bridge;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.InterceptorImpl;
import akka.actor.typed.internal.UnstashException;
import akka.actor.typed.javadsl.Behaviors;

/**
 * Runs a nested behavior with another context. It is an interceptor that changes in place: Akka's kind allocates four
 * objects whenever the behavior changes, and loses itself when an unstashed message fails.
 */
public abstract class Interpreter<T> extends ExtensibleBehavior<T> {
    private Behavior<T> nested;

    protected Interpreter(Behavior<T> started) {
        this.nested = started;
    }

    /** Whether a behavior is one to go on with, and not {@code same}, {@code unhandled} or stopped. */
    public static boolean isConcrete(Behavior<?> behavior) {
        return behavior != Behaviors.same() && !Behavior.isUnhandled(behavior) && Behavior.isAlive(behavior);
    }

    /** The user's own behavior at the bottom of a running stack. */
    public static Behavior<?> innermost(Behavior<?> behavior) {
        while (true) {
            if (behavior instanceof Interpreter<?> ours) {
                behavior = ours.nested;
            } else if (behavior instanceof InterceptorImpl<?, ?> interceptor) {
                behavior = interceptor.nestedBehavior();
            } else {
                return behavior;
            }
        }
    }

    public final Behavior<T> nested() {
        return nested;
    }

    /** Handles a message in a turn that the {@link Shell} has begun. */
    protected abstract Behavior<T> receive(T message);

    protected final Behavior<T> interpretMessage(TypedActorContext<T> context, T message) {
        try {
            return become(Behavior.interpretMessage(nested, context, message));
        } catch (UnstashException e) {
            throw adopt(e);
        }
    }

    /** Interprets a signal. If {@code optional}, leaving it unhandled is no death pact, under any supervisor. */
    protected final Behavior<T> interpretSignal(TypedActorContext<T> context, Signal signal, boolean optional) {
        try {
            return become(Behavior.interpretSignal(optional ? lenient(nested) : nested, context, signal));
        } catch (UnstashException e) {
            throw adopt(e);
        }
    }

    private Behavior<T> become(Behavior<T> next) {
        if (!isConcrete(next)) {
            return next;
        }
        nested = next;
        return Behaviors.same();
    }

    // Whoever catches this goes on with the behavior in it, which must therefore be us.
    @SuppressWarnings({"unchecked", "rawtypes"})
    private RuntimeException adopt(UnstashException e) {
        nested = e.behavior();
        return new UnstashException(e.cause(), this);
    }

    // A copy of the stack for one signal. Interceptors wrap what the bottom returns, so the copy does not last.
    static <T> Behavior<T> lenient(Behavior<T> behavior) {
        return behavior instanceof InterceptorImpl<T, ?> interceptor
                ? lenientBelow(interceptor)
                : new Lenient<>(behavior);
    }

    private static <O, I> Behavior<O> lenientBelow(InterceptorImpl<O, I> interceptor) {
        return interceptor.replaceNested(lenient(interceptor.nestedBehavior()));
    }

    private static final class Lenient<T> extends ExtensibleBehavior<T> {
        private final Behavior<T> behavior;

        Lenient(Behavior<T> behavior) {
            this.behavior = behavior;
        }

        @Override
        public Behavior<T> receive(TypedActorContext<T> context, T message) {
            return Behavior.interpretMessage(behavior, context, message);
        }

        @Override
        public Behavior<T> receiveSignal(TypedActorContext<T> context, Signal signal) throws Exception {
            if (!(behavior instanceof ExtensibleBehavior<T> extensible)) {
                return Behaviors.same();
            }
            Behavior<T> next = extensible.receiveSignal(context, signal);
            return Behavior.isUnhandled(next) ? Behaviors.same() : next;
        }
    }
}
