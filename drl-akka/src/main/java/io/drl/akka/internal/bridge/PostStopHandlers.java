package io.drl.akka.internal.bridge;

import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.BehaviorImpl;
import akka.actor.typed.internal.InterceptorImpl;
import akka.actor.typed.internal.LogMessagesInterceptor;
import akka.actor.typed.internal.WithMdcBehaviorInterceptor;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.BehaviorBuilder;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.BuiltBehavior;
import akka.actor.typed.javadsl.BuiltReceive;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.ReceiveBuilder;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import scala.PartialFunction;

/**
 * Finds the part of a running behavior that would hear {@code PostStop}. It only reads fields, and runs none of the
 * user's code. What it cannot see into counts as a handler.
 */
@SuppressWarnings({"rawtypes", "unchecked"})
public final class PostStopHandlers {
    private static final VarHandle BUILT =
            Fields.handle(BuiltBehavior.class, "signalHandlers", BehaviorBuilder.Case[].class);
    private static final VarHandle RECEIVE =
            Fields.handle(BuiltReceive.class, "signalHandlers", ReceiveBuilder.Case[].class);
    private static final VarHandle CREATED = Fields.handle(AbstractBehavior.class, "_receive", Receive.class);
    private static final Fields.Captured<PartialFunction> FUNCTION = new Fields.Captured<>(PartialFunction.class);

    private static final ClassValue<Boolean> HEARS_SIGNALS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                Class<?> declarer = (BehaviorInterceptor.class.isAssignableFrom(type)
                                ? type.getMethod(
                                        "aroundSignal",
                                        TypedActorContext.class,
                                        Signal.class,
                                        BehaviorInterceptor.SignalTarget.class)
                                : type.getMethod("onSignal"))
                        .getDeclaringClass();
                // Akka's supervisors, routers and so on, which do nothing for PostStop that anyone waits for.
                String name = declarer.getName();
                return !(name.startsWith("akka.actor.typed.internal.")
                        || declarer == BehaviorInterceptor.class
                        || declarer == akka.actor.typed.scaladsl.AbstractBehavior.class
                        || PersistentBehaviors.isInterceptor(declarer));
            } catch (NoSuchMethodException | LinkageError e) {
                return true;
            }
        }
    };

    private PostStopHandlers() {}

    /**
     * A behavior that does for {@code PostStop} what this one would, and refers to as little else as possible. Null if
     * it would do nothing.
     *
     * @param mayHandle judges an {@code AbstractBehavior} by its class, until a message makes it create its handlers,
     *     and so Scala's {@code case} clauses
     */
    public static <T> @Nullable Behavior<T> of(Behavior<T> behavior, Predicate<Class<?>> mayHandle) {
        if (behavior instanceof Interpreter<T> ours) {
            return of(ours.nested(), mayHandle);
        } else if (behavior instanceof InterceptorImpl layer) {
            return ofLayer(layer, of(layer.nestedBehavior(), mayHandle));
        } else if (behavior instanceof AbstractBehavior<T> object) {
            Receive<T> created = (Receive<T>) CREATED.get(object);
            return created != null ? of(created, mayHandle) : mayHandle.test(object.getClass()) ? object : null;
        } else if (behavior instanceof BuiltBehavior<T> built) {
            return ofCases((BehaviorBuilder.Case[]) BUILT.get(built));
        } else if (behavior instanceof BuiltReceive<T> built) {
            return ofCases((ReceiveBuilder.Case[]) RECEIVE.get(built));
        } else if (behavior instanceof BehaviorImpl.ReceiveBehavior
                || behavior instanceof BehaviorImpl.ReceiveMessageBehavior) {
            return ofFunction(behavior, mayHandle);
        } else if (behavior instanceof akka.actor.typed.scaladsl.AbstractBehavior) {
            return HEARS_SIGNALS.get(behavior.getClass())
                            && !PersistentBehaviors.ignoresPostStop(behavior, mayHandle)
                            && mayHandle.test(behavior.getClass())
                    ? behavior
                    : null;
        }
        return behavior instanceof ExtensibleBehavior && !Dialect.ignoresSignals(behavior) ? behavior : null;
    }

    private static @Nullable Behavior ofLayer(InterceptorImpl layer, @Nullable Behavior below) {
        BehaviorInterceptor interceptor = layer.interceptor();
        // These two shape what a handler logs. Akka's other layers may lead to the state, and add nothing.
        boolean matters = HEARS_SIGNALS.get(interceptor.getClass())
                || (below != null
                        && (interceptor instanceof WithMdcBehaviorInterceptor
                                || interceptor instanceof LogMessagesInterceptor));
        return matters ? layer.replaceNested(below != null ? below : Behaviors.empty()) : below;
    }

    private static @Nullable Behavior ofCases(BehaviorBuilder.Case[] cases) {
        for (BehaviorBuilder.Case each : cases) {
            if (matches(each.type())) {
                return new BuiltBehavior(
                        new BehaviorBuilder.Case[0],
                        Arrays.stream(cases).filter(any -> matches(any.type())).toArray(BehaviorBuilder.Case[]::new));
            }
        }
        return null;
    }

    private static @Nullable Behavior ofCases(ReceiveBuilder.Case[] cases) {
        for (ReceiveBuilder.Case each : cases) {
            if (matches(each.type())) {
                return new BuiltReceive(
                        new ReceiveBuilder.Case[0],
                        Arrays.stream(cases).filter(any -> matches(any.type())).toArray(ReceiveBuilder.Case[]::new));
            }
        }
        return null;
    }

    static boolean matches(@Nullable Class<?> signalType) {
        return signalType == null || signalType.isInstance(PostStop.instance());
    }

    @SuppressWarnings("ReferenceEquality") // Akka's one default.
    private static @Nullable Behavior ofFunction(Behavior<?> behavior, Predicate<Class<?>> mayHandle) {
        Class<?> base = behavior instanceof BehaviorImpl.ReceiveBehavior
                ? BehaviorImpl.ReceiveBehavior.class
                : BehaviorImpl.ReceiveMessageBehavior.class;
        PartialFunction onSignal = FUNCTION.in(behavior, base);
        if (onSignal == BehaviorImpl.unhandledSignal() || (onSignal != null && !mayHandle.test(onSignal.getClass()))) {
            return null;
        }
        return onSignal == null
                ? behavior
                : new BehaviorImpl.ReceiveMessageBehavior(message -> Behaviors.unhandled(), onSignal);
    }
}
