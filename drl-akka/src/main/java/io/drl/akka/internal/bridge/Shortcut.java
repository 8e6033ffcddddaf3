package io.drl.akka.internal.bridge;

import akka.actor.ReceiveTimeout;
import akka.actor.Terminated;
import akka.actor.typed.Behavior;
import akka.actor.typed.Signal;
import akka.actor.typed.internal.AdaptMessage;
import akka.actor.typed.internal.AdaptWithRegisteredMessageAdapter;
import akka.actor.typed.internal.TimerSchedulerImpl;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.actor.typed.internal.adapter.ActorContextAdapter;
import akka.actor.typed.javadsl.Behaviors;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import scala.PartialFunction;

/**
 * Hands an ordinary message straight to our {@link Interpreter}. Akka's adapter would first test for each of its own
 * kinds of message and then interpret our behavior, which costs about as much as all of our counting. The adapter
 * still deals with every outcome but {@code same}.
 */
final class Shortcut {
    private static final MethodHandle NEXT =
            Fields.method(ActorAdapter.class, "next", MethodType.methodType(void.class, Behavior.class, Object.class));
    private static final MethodHandle UNSTASH_HANDLER =
            Fields.method(ActorAdapter.class, "handleUnstashException", MethodType.methodType(PartialFunction.class));

    private Shortcut() {}

    /** Whether the adapter would give the message to the behavior as it is. Only its class matters. */
    static boolean isOrdinary(Object message) {
        return !(message instanceof StandIn
                || message instanceof IdentifyQueue.Question
                || message instanceof AdaptMessage
                || message instanceof AdaptWithRegisteredMessageAdapter
                || message instanceof Terminated
                || message instanceof ReceiveTimeout
                || message instanceof Signal
                || message instanceof TimerSchedulerImpl.TimerMsg);
    }

    /** Does what the adapter would do with an ordinary message, while its behavior is {@code outermost}. */
    @SuppressWarnings("unchecked")
    static <T> void deliver(
            ActorAdapter<?> adapter, ActorContextAdapter<?> context, Interpreter<T> outermost, Object message) {
        context.setCurrentActorThread();
        try {
            Behavior<T> next = outermost.receive((T) message);
            if (next != Behaviors.same()) {
                NEXT.invokeExact(adapter, next, message);
            }
        } catch (Throwable failure) {
            throw unwrap(adapter, failure);
        } finally {
            context.clearCurrentActorThread();
            context.clearMdc();
        }
    }

    @SuppressWarnings("unchecked")
    private static RuntimeException unwrap(ActorAdapter<?> adapter, Throwable failure) {
        try {
            var handler = (PartialFunction<Throwable, ?>) UNSTASH_HANDLER.invokeExact(adapter);
            if (handler.isDefinedAt(failure)) {
                handler.apply(failure);
            }
            throw failure;
        } catch (Throwable unwrapped) {
            throw Deferred.<RuntimeException>unchecked(unwrapped);
        }
    }
}
