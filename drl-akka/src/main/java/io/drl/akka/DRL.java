package io.drl.akka;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import io.drl.akka.internal.runtime.Collector;
import io.drl.akka.internal.runtime.Counters;
import io.drl.akka.internal.runtime.Setup;
import io.drl.akka.monitor.CollectorStats;
import java.util.Objects;

/**
 * Makes actors managed, and gives access to an actor system's collector.
 *
 * <p>A managed actor is stopped, {@code PostStop} included, once it can never get another message. One that unmanaged
 * code started, such as the guardian, is a <em>root</em>: it is never collected, but what it spawns is.
 *
 * <pre>{@code
 * Behavior<Command> manager = DRL.setup(ctx -> Behaviors.receiveMessage(command -> {
 *     Refob<Job> worker = ctx.spawnAnonymous(Worker.create());
 *     worker.tell(new Job(command.text(), ctx.getSelf()));
 *     return Behaviors.same(); // the worker is stopped once it is done
 * }));
 * }</pre>
 */
public final class DRL implements Extension {
    private static final ExtensionId<DRL> ID = new ExtensionId<>() {
        @Override
        public DRL createExtension(ActorSystem<?> system) {
            return new DRL(Collector.of(system));
        }
    };

    private final Collector collector;

    private record Stats(long managedActors, long collectedActors, long deadLettersToCollectedActors)
            implements CollectorStats {}

    private DRL(Collector collector) {
        this.collector = collector;
    }

    /**
     * A managed actor's behavior. The factory runs when the actor starts, and may return any Akka behavior. Inside an
     * actor that is managed already, this only supplies the context.
     */
    public static <T> Behavior<T> setup(Function<DrlContext<T>, Behavior<T>> factory) {
        return new Setup<>(Objects.requireNonNull(factory, "factory"));
    }

    /** An existing behavior, unchanged but managed. */
    public static <T> Behavior<T> setup(Behavior<T> behavior) {
        Objects.requireNonNull(behavior, "behavior");
        return new Setup<>(context -> behavior);
    }

    /**
     * The {@link DrlContext} behind a managed actor's context, for {@code AbstractBehavior} classes. Any thread may
     * call this.
     *
     * @throws IllegalStateException if the context was not given out inside {@link #setup} or to a managed child
     */
    public static <T> DrlContext<T> context(ActorContext<T> context) {
        return Setup.contextOf(context);
    }

    /** The collector of an actor system. Any thread may call this, and the methods of the result. */
    public static DRL get(ActorSystem<?> system) {
        return ID.apply(system);
    }

    /** The collector's figures at this moment. */
    public CollectorStats stats() {
        Counters counters = collector.counters();
        long ended = counters.ended.sum();
        return new Stats(counters.started.sum() - ended, counters.collected.sum(), counters.deadLetters.sum());
    }

    /**
     * Traces every actor on this node, and blocks until the garbage found has stopped. Collection needs no such call:
     * it is for tests and operators. It does not wait for an actor that is stuck in a message, and never asks the JVM
     * to collect.
     */
    public void collectNow() {
        collector.collectNow();
    }
}
