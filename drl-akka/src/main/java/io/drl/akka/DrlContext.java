package io.drl.akka;

import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import akka.japi.function.Function2;
import akka.pattern.StatusReply;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import scala.concurrent.duration.FiniteDuration;
import scala.util.Failure;
import scala.util.Success;
import scala.util.Try;

/**
 * A managed actor's context: Akka's operations, for refobs. Unless a method says otherwise, only the actor may call
 * it, during its own turn, and it must hold the refobs that it passes. Do not implement this interface.
 *
 * @param <T> the messages that the actor accepts
 */
public interface DrlContext<T> {
    /** This actor's refob. Any thread may call this. */
    Refob<T> getSelf();

    /**
     * Spawns a managed child, which holds the refobs that its behavior captures. The behavior need not be wrapped.
     * The name shows in the path and does not keep the child alive.
     */
    default <U> Refob<U> spawn(Behavior<U> behavior, String name) {
        return spawn(behavior, name, Props.empty());
    }

    /** As {@link #spawn(Behavior, String)}, with a dispatcher, a mailbox or tags. */
    <U> Refob<U> spawn(Behavior<U> behavior, String name, Props props);

    /** As {@link #spawn(Behavior, String)}, with a generated name. */
    default <U> Refob<U> spawnAnonymous(Behavior<U> behavior) {
        return spawnAnonymous(behavior, Props.empty());
    }

    /** As {@link #spawnAnonymous(Behavior)}, with a dispatcher, a mailbox or tags. */
    <U> Refob<U> spawnAnonymous(Behavior<U> behavior, Props props);

    /**
     * The child of this name, which is spawned with the behavior if there is none. One that this actor has forgotten and
     * that is still there is taken back. If it is on its way out, the new one starts only after it has terminated, and
     * its messages wait until then. So there are never two.
     *
     * <p>The child's message type is not checked.
     */
    default <U> Refob<U> getOrSpawn(String name, Behavior<U> behavior) {
        return getOrSpawn(name, behavior, Props.empty());
    }

    /** As {@link #getOrSpawn(String, Behavior)}, with a dispatcher, a mailbox or tags for a new child. */
    <U> Refob<U> getOrSpawn(String name, Behavior<U> behavior, Props props);

    /**
     * Akka's message adapter, as a refob. Whoever holds it holds this actor.
     *
     * @param function turns a message of that class into one of this actor's, in this actor's turn. It replaces an earlier
     *     function for the class.
     */
    <U> Refob<U> messageAdapter(Class<U> messageClass, Function<U, T> function);

    /** Asks for {@code Terminated} when the other actor stops. The watch does not hold that actor, so the signal can
     * tell you that it, and all that could reach it, have finished. If you also hold it, directly or not, the two of
     * you are collected together and no signal comes. A collection never causes a death pact.
     */
    void watch(Refob<?> other);

    /** As {@link #watch}, with a message of your own. A refob in that message is held until it is handled. */
    void watchWith(Refob<?> other, T message);

    /** Ends a watch. You need not hold the refob. */
    void unwatch(Refob<?> other);

    /**
     * Stops a child after its current message.
     *
     * @throws IllegalArgumentException if it is no direct child
     */
    void stop(Refob<?> child);

    /**
     * Sends one request and turns the reply, or the timeout, into a message to this actor, which stays alive until
     * then. The refob for the reply may be used by anyone, does not hold this actor after the timeout, and keeps the
     * refobs in the reply tracked.
     *
     * @param applyToResponse gets the reply or the failure, the other being null, and runs in this actor's turn
     */
    <Q, R> void ask(
            Class<R> responseClass,
            Refob<Q> target,
            Duration timeout,
            Function<Refob<R>, Q> createRequest,
            Function2<@Nullable R, @Nullable Throwable, T> applyToResponse);

    /** As {@link #ask}, where an error in the {@link StatusReply} becomes the failure. */
    <Q, R> void askWithStatus(
            Class<R> responseClass,
            Refob<Q> target,
            Duration timeout,
            Function<Refob<StatusReply<R>>, Q> createRequest,
            Function2<@Nullable R, @Nullable Throwable, T> applyToResponse);

    /**
     * Gives up every refob to that actor now, instead of when the collector finds it gone from this actor's state.
     * Using it afterwards throws, unless it arrives again. Releasing a refob that is not held, or this actor's own,
     * does nothing.
     */
    void release(Refob<?> refob);

    /**
     * Keeps this actor, and so all that it holds, alive until the handle is closed. A restart does not close it.
     *
     * @param reason what reports give as the cause
     */
    KeepAlive keepAlive(String reason);

    /** Akka's own context, for timers, futures and plain references. Any thread may call this. */
    ActorContext<T> getActorContext();

    /** Akka's own logger for this actor. */
    Logger getLog();

    /** {@link #getSelf} by its name in Scala. */
    default Refob<T> self() {
        return getSelf();
    }

    /** {@link #getLog} by its name in Scala. */
    default Logger log() {
        return getLog();
    }

    /** {@link #getActorContext} for Scala. */
    default akka.actor.typed.scaladsl.ActorContext<T> asScala() {
        return getActorContext().asScala();
    }

    /** {@link #ask} for Scala, with the outcome as a {@code Try}. */
    default <Q, R> void askAsTry(
            Class<R> responseClass,
            Refob<Q> target,
            FiniteDuration timeout,
            Function<Refob<R>, Q> createRequest,
            Function<Try<R>, T> mapResponse) {
        ask(
                responseClass,
                target,
                Duration.ofNanos(timeout.toNanos()),
                createRequest,
                (reply, failure) -> mapResponse.apply(failure == null ? new Success<>(reply) : new Failure<>(failure)));
    }
}
