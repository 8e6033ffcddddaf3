package io.drl.akka.internal.runtime;

import akka.actor.Cancellable;
import akka.japi.function.Function2;
import io.drl.akka.KeepAlive;
import io.drl.akka.Untraced;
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

/** Futures, scheduled messages and {@code keepAlive}, each as a {@link Wait}. Any thread may start one. */
final class Wakeups {
    private Wakeups() {}

    static <V> Wait pipe(Resident resident, Future<V> future, Function1<Try<V>, ?> adapt) {
        Objects.requireNonNull(future, "future");
        LocalActor<?> actor = resident.actor();
        Wait wait = begin(resident, new Wait(Wait.Kind.FUTURE, "", adapt), "pipeToSelf");
        future.onComplete(
                outcome -> {
                    complete(actor, wait, outcome, adapt);
                    return wait;
                },
                ExecutionContext.parasitic$.MODULE$);
        return wait;
    }

    @SuppressWarnings({"FutureReturnValueIgnored", "NullAway"}) // Akka's function takes null for the absent half.
    static <V> Wait pipe(Resident resident, CompletionStage<V> future, Function2<V, Throwable, ?> adapt) {
        Objects.requireNonNull(future, "future");
        LocalActor<?> actor = resident.actor();
        Wait wait = begin(resident, new Wait(Wait.Kind.FUTURE, "", adapt), "pipeToSelf");
        future.whenComplete((value, failure) -> {
            if (failure != null) {
                complete(actor, wait, failure, cause -> apply(adapt, null, cause));
            } else {
                complete(actor, wait, value, result -> apply(adapt, result, null));
            }
        });
        return wait;
    }

    static <V, R> R apply(Function2<V, Throwable, R> adapt, @Nullable V value, @Nullable Throwable failure) {
        try {
            return adapt.apply(value, failure);
        } catch (Exception e) {
            throw Deferred.<RuntimeException>unchecked(e);
        }
    }

    private static <V> void complete(LocalActor<?> actor, Wait wait, V outcome, Function1<V, ?> adapt) {
        wait.result = outcome;
        actor.ref().tell(Refs.adapted(outcome, adapt), Envelope.ending(actor, wait));
    }

    static Cancellable schedule(ManagedContext<?> context, FiniteDuration delay, Object message, Wait wait) {
        LocalActor<?> actor = context.resident().actor();
        begin(context.resident(), wait, "scheduleOnce");
        try {
            Cancellable task = context.system()
                    .classicSystem()
                    .scheduler()
                    .scheduleOnce(
                            delay, actor.ref(), message, context.executionContext(), Envelope.ending(actor, wait));
            return new Scheduled(task, new Handle(actor, wait));
        } catch (RuntimeException e) {
            Waits.cancel(actor, wait);
            throw e;
        }
    }

    static KeepAlive keepAlive(Resident resident, String reason) {
        Wait wait = new Wait(Wait.Kind.KEEP_ALIVE, "\"" + Objects.requireNonNull(reason, "reason") + "\"", null);
        return new Handle(resident.actor(), begin(resident, wait, "keepAlive"));
    }

    private static Wait begin(Resident resident, Wait wait, String call) {
        if (!Waits.begin(resident, wait)) {
            ManagedContext.lateCall(resident, call);
        }
        return wait;
    }

    @Untraced
    private record Handle(LocalActor<?> actor, Wait waiting) implements KeepAlive {
        @Override
        public void close() {
            Waits.cancel(actor, waiting);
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
}
