package io.drl.akka;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.context.Roots;
import io.drl.akka.internal.context.Setup;
import io.drl.akka.internal.context.SetupAll;
import io.drl.akka.internal.monitor.Monitor;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.monitor.CollectorStats;
import io.drl.akka.monitor.Finding;
import java.util.List;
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
            return new DRL(Collector.of(system), Monitor.of(system));
        }
    };

    private static final Roots.Finder ROOTS = system -> Collector.of(system).roots();

    private final Collector collector;
    private final Monitor monitor;

    private DRL(Collector collector, Monitor monitor) {
        this.monitor = monitor;
        this.collector = collector;
    }

    /**
     * A managed actor's behavior. The factory runs when the actor starts, and may return any Akka behavior. Inside an
     * actor that is managed already, this only supplies the context.
     */
    public static <T> Behavior<T> setup(Function<DrlContext<T>, Behavior<T>> factory) {
        return new Setup<>(Objects.requireNonNull(factory, "factory"), ROOTS);
    }

    /** An existing behavior, unchanged but managed. */
    public static <T> Behavior<T> setup(Behavior<T> behavior) {
        return new Setup<>(Objects.requireNonNull(behavior, "behavior"), ROOTS);
    }

    /**
     * Manages this actor and every typed actor below it, unchanged. Put it around the guardian's behavior, or around
     * that of a sharded entity, a singleton or any other actor that unmanaged code starts.
     *
     * <p>An actor below it is removed only if nothing in the program could notice. It stays while the JVM can reach its
     * {@code ActorRef}, an adapter or its context from outside the garbage, while it waits for a timer or a future, and
     * while its parent may look it up. One with a {@code PostStop} handler stays until you consent, by wrapping it in
     * {@link #setup(Behavior)} or by the setting {@code drl.setup-all.consent}. A parent's watch of a removed child ends
     * with no signal.
     *
     * <pre>{@code
     * ActorSystem.create(DRL.setupAll(Main.create()), "shop");
     * }</pre>
     */
    public static <T> Behavior<T> setupAll(Behavior<T> behavior) {
        return new SetupAll<>(Objects.requireNonNull(behavior, "behavior"), ROOTS);
    }

    /**
     * Starts an actor from outside any actor, such as from an HTTP route. It is no root: it and all below it are managed
     * as by {@link #setupAll}, so it goes once nothing can reach it. If it fails, that is logged and it stops. Any thread
     * may call this.
     *
     * @throws IllegalArgumentException for the system of a {@code BehaviorTestKit}, which runs no actors
     * @throws IllegalStateException if the system is terminating
     */
    public static <T> ActorRef<T> spawn(ActorSystem<?> system, Behavior<T> behavior) {
        return spawn(system, behavior, Props.empty());
    }

    /** As {@link #spawn(ActorSystem, Behavior)}, with a dispatcher, a mailbox or tags. */
    public static <T> ActorRef<T> spawn(ActorSystem<?> system, Behavior<T> behavior, Props props) {
        if (!Refs.isRealSystem(Objects.requireNonNull(system, "system"))) {
            throw new IllegalArgumentException("DRL: DRL.spawn needs a running actor system. Use ActorTestKit.");
        }
        return Collector.of(system)
                .outsideSpawns()
                .spawn(
                        Behavior.validateAsInitial(Objects.requireNonNull(behavior, "behavior")),
                        Objects.requireNonNull(props, "props"));
    }

    /**
     * The {@link DrlContext} behind a managed actor's context, for {@code AbstractBehavior} classes. Any thread may
     * call this.
     *
     * @throws IllegalStateException if the context was not given out inside {@link #setup} or to a managed child
     */
    public static <T> DrlContext<T> context(ActorContext<T> context) {
        return Setup.contextOf(context, ROOTS);
    }

    /** As {@link #context(ActorContext)}, for Scala's context. */
    public static <T> DrlContext<T> context(akka.actor.typed.scaladsl.ActorContext<T> context) {
        return context(context.asJava());
    }

    /** The collector of an actor system. Any thread may call this, and the methods of the result. */
    public static DRL get(ActorSystem<?> system) {
        return ID.apply(system);
    }

    /** The collector's figures at this moment. It does not block. */
    public CollectorStats stats() {
        return monitor.stats();
    }

    /**
     * Traces every actor on this node, and blocks until the garbage found has stopped. Collection needs no such call:
     * it is for tests and operators. It does not wait for an actor that is stuck in a message, and never asks the JVM
     * to collect.
     */
    public void collectNow() {
        collector.collectNow();
    }

    /**
     * Says why an actor of this node is alive: the shortest chain from a cause to it, one hop a line, across nodes if
     * need be. A path with no managed actor, a holder that is stuck and a node that does not answer each get a plain
     * answer.
     *
     * <p>Like the reports below, it changes nothing, and waits only briefly for any actor or node. It
     * quotes timer keys and {@code keepAlive} reasons, but never a message. Its wording may change between releases.
     *
     * @param path such as {@code /user/a/b}, with or without an address and a uid
     */
    public String whyAlive(String path) {
        return monitor.whyAlive(Objects.requireNonNull(path, "path"));
    }

    /**
     * Says what keeps this node's actors alive. Actors that stay for one reason make one finding, and the largest
     * come first. Unmanaged actors rank beside them, by parent and kind. It counts every actor and reads the state of many, on the calling thread.
     *
     * @param limit the most findings to show
     * @throws IllegalArgumentException unless it is positive
     */
    public String topRetainers(int limit) {
        return monitor.topRetainers(limit);
    }

    /**
     * The findings of {@link #topRetainers} as data, largest first. With {@code drl.mode = off} there are none.
     *
     * @param limit the most findings to give
     * @throws IllegalArgumentException unless it is positive
     * @throws IllegalStateException if the system has terminated, or its collector is too busy to answer
     */
    public List<Finding> findings(int limit) {
        return monitor.findings(limit);
    }

    /** Who holds whom on this node, as Graphviz DOT. Actors share a box if they have one behavior and one role. */
    public String referenceGraph() {
        return monitor.referenceGraph();
    }

    /**
     * With {@code drl.mode = observe}, says which of this node's actors would have been collected, and which of those
     * got a message afterwards, by behavior.
     */
    public String observations() {
        return monitor.observations();
    }
}
