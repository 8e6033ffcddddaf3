package io.drl.akka.internal.context;

import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.japi.function.Function;
import akka.japi.function.Function2;
import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.internal.actor.AdapterRefob;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.OpenRefob;
import io.drl.akka.internal.actor.Refobs;
import io.drl.akka.internal.actor.Sender;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Deferred;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.pin.Wakeups;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The {@link io.drl.akka.DrlContext} of a running actor. */
@Untraced
final class RefobContext<T> extends AskingContext<T> {
    private final ManagedContext<T> context;

    RefobContext(ManagedContext<T> context) {
        this.context = context;
    }

    @Override
    @SuppressWarnings("unchecked")
    public Refob<T> getSelf() {
        context.state().actor().refobTaken();
        return (Refob<T>) context.state().actor();
    }

    @Override
    public <U> Refob<U> spawn(Behavior<U> behavior, String name, Props props) {
        return Children.spawn(own("spawn"), behavior, Objects.requireNonNull(name, "name"), props);
    }

    @Override
    public <U> Refob<U> spawnAnonymous(Behavior<U> behavior, Props props) {
        return Children.spawn(own("spawnAnonymous"), behavior, null, props);
    }

    @Override
    public <U> Refob<U> getOrSpawn(String name, Behavior<U> behavior, Props props) {
        return Children.getOrSpawn(own("getOrSpawn"), Objects.requireNonNull(name, "name"), behavior, props);
    }

    @Override
    public <U> Refob<U> messageAdapter(Class<U> messageClass, Function<U, T> function) {
        LocalActor<?> actor = own("messageAdapter").actor();
        actor.refobTaken();
        return new AdapterRefob<>(
                actor,
                Refs.requireReal(context.realAdapter(
                        Objects.requireNonNull(messageClass, "messageClass"),
                        Objects.requireNonNull(function, "function"))));
    }

    @Override
    public void watch(Refob<?> other) {
        beginWatch(other, null);
    }

    @Override
    public void watchWith(Refob<?> other, T message) {
        beginWatch(other, Objects.requireNonNull(message, "message"));
    }

    private void beginWatch(Refob<?> other, @Nullable T message) {
        ActorRef real = held(other, "watch");
        context.state().watches().watch(real, Target.behind(other), message, false);
        context.state().watches().keepReference(real, other);
    }

    @Override
    public void unwatch(Refob<?> other) {
        own("unwatch");
        context.unwatch(real(other));
    }

    @Override
    public void stop(Refob<?> child) {
        ActorRef real = held(child, "stop");
        context.state().children().stop(real);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <Q, R> void ask(
            Class<R> responseClass,
            Refob<Q> target,
            Duration timeout,
            Function<Refob<R>, Q> createRequest,
            Function2<@Nullable R, @Nullable Throwable, T> applyToResponse) {
        ManagedActor asker = context.state();
        asker.checkOwnTurn("ask");
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("DRL: the timeout of an ask must be positive, but is " + timeout);
        }
        Refs.Promise promise = Refs.promise(context.system(), timeout, target.path(), Refobs.real(target));
        Q request;
        try {
            request = createRequest.apply(new OpenRefob.Reply<>(promise.ref(), asker.actor()));
        } catch (Exception e) {
            throw Deferred.<RuntimeException>unchecked(e);
        }
        target.tell(request);
        promise.describe(request);
        Wakeups.pipe(
                asker,
                promise.result(),
                outcome -> outcome.isSuccess()
                        ? Wakeups.apply(applyToResponse, (R) outcome.get(), null)
                        : Wakeups.apply(applyToResponse, null, outcome.failed().get()));
    }

    @Override
    public void release(Refob<?> refob) {
        ManagedActor owner = context.state();
        Target<?> target = Target.behind(Objects.requireNonNull(refob, "refob"));
        if (owner.checkOwnTurn("release") && target != null) {
            owner.knowledge().sendRelease(target, Target.OUTBOX);
        }
    }

    @Override
    public KeepAlive keepAlive(String reason) {
        return context.anywhere(own -> Wakeups.keepAlive(own, reason));
    }

    @Override
    public ActorContext<T> getActorContext() {
        return context;
    }

    @Override
    public Logger getLog() {
        return context.getLog();
    }

    private ManagedActor own(String operation) {
        context.state().requireOwnTurn(operation);
        return context.state();
    }

    private ActorRef held(Refob<?> refob, String operation) {
        ManagedActor actor = own(operation);
        Target<?> target = Target.behind(refob);
        if (target != null && !actor.knowledge().holds(target)) {
            Sender.requireReceptionist(actor, target, operation);
        }
        return real(refob);
    }

    private static ActorRef real(Refob<?> refob) {
        return Objects.requireNonNull(Refobs.real(refob), "refob is of no running actor system");
    }
}
