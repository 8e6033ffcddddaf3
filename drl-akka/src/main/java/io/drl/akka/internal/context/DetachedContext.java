package io.drl.akka.internal.context;

import akka.actor.ActorPaths;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import akka.japi.function.Function2;
import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.internal.actor.Refobs;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.Successions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * The {@link io.drl.akka.DrlContext} where nothing is collected: with {@code drl.mode = off}, and under {@code
 * BehaviorTestKit}. Every refob is an external one, so that the kit records the same effects as for a plain behavior.
 */
final class DetachedContext<T> extends AskingContext<T> {
    private final ActorContext<T> context;

    DetachedContext(ActorContext<T> context) {
        this.context = context;
    }

    @Override
    public Refob<T> getSelf() {
        return Refobs.external(context.getSelf());
    }

    @Override
    public <U> Refob<U> spawn(Behavior<U> behavior, String name, Props props) {
        return Refobs.external(context.spawn(behavior, name, props));
    }

    @Override
    public <U> Refob<U> spawnAnonymous(Behavior<U> behavior, Props props) {
        return Refobs.external(context.spawnAnonymous(behavior, props));
    }

    @Override
    public <U> Refob<U> getOrSpawn(String name, Behavior<U> behavior, Props props) {
        ActorPaths.validatePathElement(name);
        ActorRef<Void> child = context.getChild(name).orElse(null);
        if (child == null) {
            return spawn(behavior, name, props);
        }
        akka.actor.ActorRef real = Refs.real(child);
        return Refobs.external(
                real != null && Successions.isLeaving(context, real)
                        ? Refs.typed(Successions.spawn(context, real, behavior, props))
                        : child.<U>unsafeUpcast());
    }

    @Override
    public <U> Refob<U> messageAdapter(Class<U> messageClass, Function<U, T> function) {
        return Refobs.external(context.messageAdapter(messageClass, function));
    }

    @Override
    public void watch(Refob<?> other) {
        context.watch(other.expose());
    }

    @Override
    public void watchWith(Refob<?> other, T message) {
        context.watchWith(other.expose(), message);
    }

    @Override
    public void unwatch(Refob<?> other) {
        context.unwatch(other.expose());
    }

    @Override
    public void stop(Refob<?> child) {
        context.stop(child.expose());
    }

    @Override
    public <Q, R> void ask(
            Class<R> responseClass,
            Refob<Q> target,
            Duration timeout,
            Function<Refob<R>, Q> createRequest,
            Function2<@Nullable R, @Nullable Throwable, T> applyToResponse) {
        context.ask(
                responseClass,
                target.expose(),
                timeout,
                replyTo -> createRequest.apply(Refobs.external(replyTo)),
                applyToResponse);
    }

    @Override
    public void release(Refob<?> refob) {}

    @Override
    public KeepAlive keepAlive(String reason) {
        return () -> {};
    }

    @Override
    public ActorContext<T> getActorContext() {
        return context;
    }

    @Override
    public Logger getLog() {
        return context.getLog();
    }
}
