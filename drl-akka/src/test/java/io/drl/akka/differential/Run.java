package io.drl.akka.differential;

import static akka.actor.typed.javadsl.Behaviors.same;
import static akka.actor.typed.javadsl.Behaviors.stopped;

import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.Untraced;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** One run of a program, and the program's only way of depending on the {@link Mode}. */
@Untraced
final class Run {
    private static final AtomicInteger COUNT = new AtomicInteger();

    final Mode mode;
    final String id = "run" + COUNT.incrementAndGet();
    final Transcript transcript = new Transcript();

    /** Work outside the actors, which a test completes. */
    final CompletableFuture<Object> future = new CompletableFuture<>();

    /** What an actor does with a message. */
    interface Handler {
        Behavior<Object> handle(ActorContext<Object> context, Object message) throws Exception;
    }

    Run(Mode mode) {
        this.mode = mode;
    }

    static Object outcome(Object value, Throwable failure) {
        return failure == null ? value : "failed with " + failure.getClass().getSimpleName();
    }

    void note(String source, Object text) {
        transcript.add(source, text);
    }

    <T> Behavior<T> wrap(Behavior<T> behavior) {
        return mode == Mode.PLAIN || mode == Mode.SETUP_ALL ? behavior : DRL.setup(behavior);
    }

    Address spawn(ActorContext<Object> parent, Behavior<Object> behavior) {
        return mode == Mode.REFOB
                ? Address.of(DRL.context(parent).spawnAnonymous(behavior))
                : Address.of(parent.spawnAnonymous(wrap(behavior)));
    }

    Address self(ActorContext<Object> context) {
        return mode == Mode.REFOB ? Address.of(DRL.context(context).getSelf()) : Address.of(context.getSelf());
    }

    /** A behavior that notes its messages and signals, and that throws on "fail" and stops on "stop". */
    Behavior<Object> actor(String name, Handler handler) {
        return Behaviors.receive(
                (context, message) -> {
                    note(name, message);
                    if (message.equals("fail")) {
                        throw new IllegalStateException("boom");
                    }
                    return message.equals("stop") ? stopped() : handler.handle(context, message);
                },
                (context, signal) -> {
                    noteSignal(name, context, signal);
                    return same();
                });
    }

    Behavior<Object> actor(String name) {
        return actor(name, (context, message) -> same());
    }

    /** An {@link #actor} that keeps its behavior. */
    Behavior<Object> reacting(String name, BiConsumer<ActorContext<Object>, Object> reaction) {
        return actor(name, (context, message) -> {
            reaction.accept(context, message);
            return same();
        });
    }

    void noteSignal(String name, ActorContext<?> context, Signal signal) {
        if (signal instanceof ChildFailed failed) {
            note(
                    name,
                    "ChildFailed(" + failed.getRef().path() + ", "
                            + failed.getCause().getClass().getSimpleName() + ")");
        } else if (signal instanceof Terminated terminated) {
            note(name, "Terminated(" + terminated.getRef().path() + ")");
        } else {
            note(name, signal);
        }
        if (signal.equals(PostStop.instance())) {
            // Whoever asked for the logger first has named it, so this line shows that too.
            context.getLog().info("stopped");
        }
    }
}
