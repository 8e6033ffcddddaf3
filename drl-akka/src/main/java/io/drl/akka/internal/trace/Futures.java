package io.drl.akka.internal.trace;

import java.lang.reflect.Field;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells from its fields whether a future is finished. If it is not, or that cannot be told, it is a blind spot, because
 * its result may be on its way from another thread. Libraries are known by name, so that none has to be present.
 */
final class Futures {
    private static final String UNFINISHED = "a future is unfinished";
    private static final String GUAVA = "com.google.common.util.concurrent.";
    private static final String NETTY = "io.netty.util.concurrent.";

    private static final Set<String> INTERFACES = Set.of(
            "java.util.concurrent.Future",
            "java.util.concurrent.CompletionStage",
            "scala.concurrent.Future",
            "scala.concurrent.Promise",
            "io.vavr.concurrent.Future",
            "io.vavr.concurrent.Promise",
            "io.vertx.core.Future",
            "io.vertx.core.Promise",
            "com.twitter.util.Future",
            "kotlinx.coroutines.Deferred");

    /** These await nothing themselves: they are born finished, never finish, or only wrap a future in a field. */
    private static final Set<String> SETTLED = Set.of(
            GUAVA + "ImmediateFuture",
            NETTY + "CompleteFuture",
            "io.vavr.concurrent.PromiseImpl",
            "scala.concurrent.Future$never$",
            "akka.http.scaladsl.util.FastFuture$FulfilledFuture",
            "akka.http.scaladsl.util.FastFuture$ErrorFuture");

    private static final ClosedField RESULT = ClosedField.of(CompletableFuture.class, "result");
    private static final ClosedField FAILURE = ClosedField.of(CompletableFuture.class.getName() + "$AltResult", "ex");
    private static final ClosedField TASK_STATE = ClosedField.of(FutureTask.class, "state");
    private static final ClosedField TASK_OUTCOME = ClosedField.of(FutureTask.class, "outcome");
    private static final int TASK_COMPLETING = 1;
    private static final ClosedField FORK_STATUS = ClosedField.of(ForkJoinTask.class, "status");
    private static final ClosedField FORK_AUX = ClosedField.of(ForkJoinTask.class, "aux");
    private static final ClosedField FORK_FAILURE = ClosedField.of(ForkJoinTask.class.getName() + "$Aux", "ex");

    private Futures() {}

    static boolean includes(Class<?> type) {
        return Classes.anySupertype(type, each -> INTERFACES.contains(each.getName()));
    }

    /** Returns the reader for a future. It must run before any field that may hold the result is read. */
    static Reader reader(Class<?> type) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            Reader reader = known(each);
            if (reader != null) {
                return reader;
            }
        }
        return Reader.blind(Classes.describe(type) + " is a future that may be unfinished");
    }

    private static @Nullable Reader known(Class<?> type) {
        return switch (type.getName()) {
            case "java.util.concurrent.CompletableFuture" -> Futures::completable;
            case "java.util.concurrent.FutureTask" -> Futures::task;
            case "java.util.concurrent.ForkJoinTask" -> Futures::forkJoin;
            case "scala.concurrent.impl.Promise$DefaultPromise" -> Futures::scala;
            case GUAVA + "AbstractFuture" ->
                finishedIf(
                        ClosedField.of(type, "valueField", "value"),
                        value -> !isNamed(value, GUAVA + "AbstractFuture$SetFuture")
                                && !isNamed(value, GUAVA + "AbstractFuture$DelegatingToFuture"));
            case "io.vavr.concurrent.FutureImpl" ->
                finishedIf(ClosedField.of(type, "value"), value -> isNamed(value, "io.vavr.control.Option$Some"));
            case NETTY + "DefaultPromise" -> netty(type);
            default -> SETTLED.contains(type.getName()) ? Reader.NOTHING : null;
        };
    }

    private static void completable(Object future, Reader.Sink sink) {
        Object result = RESULT.get(future);
        if (result == null) {
            sink.blind(UNFINISHED);
        } else {
            sink.part(FAILURE.isIn(result) ? FAILURE.get(result) : result);
        }
    }

    private static void task(Object task, Reader.Sink sink) {
        if (TASK_STATE.getInt(task) <= TASK_COMPLETING) {
            sink.blind(UNFINISHED);
        } else {
            sink.part(TASK_OUTCOME.get(task));
        }
    }

    private static void forkJoin(Object task, Reader.Sink sink) {
        if (FORK_STATUS.getInt(task) >= 0) {
            sink.blind(UNFINISHED);
            return;
        }
        Object aux = FORK_AUX.get(task);
        sink.part(aux == null ? null : FORK_FAILURE.get(aux));
    }

    private static void scala(Object promise, Reader.Sink sink) {
        Object state = ((AtomicReference<?>) promise).get();
        // A link leads to the promise that stands for this one.
        if (!(state instanceof scala.util.Try) && !isNamed(state, "scala.concurrent.impl.Promise$Link")) {
            sink.blind(UNFINISHED);
        }
        sink.part(state);
    }

    private static Reader netty(Class<?> type) {
        ClosedField result = ClosedField.of(type, "result");
        return (promise, sink) -> {
            Field pending = type.getDeclaredField("UNCANCELLABLE");
            pending.setAccessible(true);
            Object value = result.get(promise);
            if (value == null || value == pending.get(null)) {
                sink.blind(UNFINISHED);
            } else if (isNamed(value, NETTY + "DefaultPromise$CauseHolder")) {
                // The holder's package is untraced.
                sink.part(ClosedField.of(value.getClass(), "cause").get(value));
            }
        };
    }

    private static Reader finishedIf(ClosedField state, Predicate<Object> finished) {
        return (future, sink) -> {
            Object value = state.get(future);
            if (value == null || !finished.test(value)) {
                sink.blind(UNFINISHED);
            }
        };
    }

    private static boolean isNamed(@Nullable Object object, String className) {
        return object != null && object.getClass().getName().equals(className);
    }
}
