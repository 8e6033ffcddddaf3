package io.drl.akka.internal.pin;

import akka.actor.Cancellable;
import akka.japi.function.Function2;
import io.drl.akka.KeepAlive;
import io.drl.akka.Untraced;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.bridge.Deferred;
import io.drl.akka.internal.bridge.Refs;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;
import scala.concurrent.duration.FiniteDuration;
import scala.util.Try;

/** Futures, scheduled messages and {@code keepAlive}, each as a {@link Pin}. Any thread may start one. */
public final class Wakeups {
    private Wakeups() {}

    public static <V> Pin pipe(ActorState state, Future<V> future, Function1<Try<V>, ?> adapt) {
        Objects.requireNonNull(future, "future");
        LocalActor<?> actor = state.actor();
        Pin pin = begin(state, new Pin(Pin.Kind.FUTURE, "", adapt), "pipeToSelf");
        future.onComplete(
                outcome -> {
                    complete(actor, pin, outcome, adapt);
                    return pin;
                },
                ExecutionContext.parasitic$.MODULE$);
        return pin;
    }

    @SuppressWarnings({"FutureReturnValueIgnored", "NullAway"}) // Akka's function takes null for the absent half.
    public static <V> Pin pipe(ActorState state, CompletionStage<V> future, Function2<V, Throwable, ?> adapt) {
        Objects.requireNonNull(future, "future");
        LocalActor<?> actor = state.actor();
        Pin pin = begin(state, new Pin(Pin.Kind.FUTURE, "", adapt), "pipeToSelf");
        future.whenComplete((value, failure) -> {
            if (failure != null) {
                complete(actor, pin, failure, cause -> apply(adapt, null, cause));
            } else {
                complete(actor, pin, value, result -> apply(adapt, result, null));
            }
        });
        return pin;
    }

    public static <V, R> R apply(Function2<V, Throwable, R> adapt, @Nullable V value, @Nullable Throwable failure) {
        try {
            return adapt.apply(value, failure);
        } catch (Exception e) {
            throw Deferred.<RuntimeException>unchecked(e);
        }
    }

    private static <V> void complete(LocalActor<?> actor, Pin pin, V outcome, Function1<V, ?> adapt) {
        pin.result = outcome;
        actor.ref().tell(Refs.adapted(outcome, adapt), Envelope.ending(actor, pin));
    }

    public static Cancellable schedule(ActorState state, FiniteDuration delay, Object message, Pin pin) {
        LocalActor<?> actor = state.actor();
        begin(state, pin, "scheduleOnce");
        try {
            Cancellable task = state.node()
                    .system()
                    .classicSystem()
                    .scheduler()
                    .scheduleOnce(
                            delay,
                            actor.ref(),
                            message,
                            state.shell().akkaContext().asScala().executionContext(),
                            Envelope.ending(actor, pin));
            return new Scheduled(task, new Handle(actor, pin));
        } catch (RuntimeException e) {
            Pins.cancel(actor, pin);
            throw e;
        }
    }

    public static KeepAlive keepAlive(ActorState state, String reason) {
        Pin pin = new Pin(Pin.Kind.KEEP_ALIVE, "\"" + Objects.requireNonNull(reason, "reason") + "\"", null);
        return new Handle(state.actor(), begin(state, pin, "keepAlive"));
    }

    private static Pin begin(ActorState state, Pin pin, String call) {
        if (!Pins.begin(state, pin)) {
            lateCall(state, call);
        }
        return pin;
    }

    @Untraced
    private record Handle(LocalActor<?> actor, Pin pin) implements KeepAlive {
        @Override
        public void close() {
            Pins.cancel(actor, pin);
        }
    }

    @Untraced
    private record Scheduled(Cancellable task, Handle handle) implements Cancellable {
        @Override
        public boolean cancel() {
            boolean cancelled = task.cancel();
            if (cancelled) {
                handle.close();
            }
            return cancelled;
        }

        @Override
        public boolean isCancelled() {
            return task.isCancelled();
        }
    }

    private static final String OFF_THREAD_FIX =
            "Call it in the actor's own turn and give the callback the result, or cover the work with keepAlive.";

    /** Reports a call that found the actor collected, unless it comes from its own {@code PostStop}. */
    public static void lateCall(ActorState state, String call) {
        if (Turn.current().actor != state) {
            Problems.tooLate(call, state.actor().path(), OFF_THREAD_FIX);
        }
    }
}
