package io.drl.akka.internal.runtime;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.TypedActorContext;
import akka.japi.function.Function2;
import io.drl.akka.Untraced;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.ForwardingContext;
import io.drl.akka.internal.bridge.Refs;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.Iterable;
import scala.concurrent.Future;
import scala.concurrent.duration.FiniteDuration;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.Nothing$;
import scala.util.Try;

/** The {@code ActorContext} that a managed behavior gets. It sees every way of waking up that the paper lacks. */
@Untraced
final class ManagedContext<T> extends ForwardingContext<T> {
    private static final String OFF_THREAD_FIX =
            "Call it in the actor's own turn and give the callback the result, or cover the work with keepAlive.";

    private final Resident resident;
    private @Nullable ManagedBehavior<T> running;

    ManagedContext(TypedActorContext<T> real, Resident resident) {
        super(real);
        this.resident = resident;
    }

    Resident resident() {
        return resident;
    }

    Resident running(ManagedBehavior<T> behavior) {
        if (running != behavior) {
            running = behavior;
        }
        return resident;
    }

    @Override
    protected Behavior<T> runningBehavior() {
        return running == null ? outermostBehavior() : running.nested();
    }

    @Override
    public ActorRef<T> self() {
        LocalActor<?> actor = resident.actor();
        return !actor.leases().isLeased(actor.ref()) && Callers.isSupervisor() ? real().self() : getSelf();
    }

    @Override
    public ActorRef<T> getSelf() {
        return lease(real().self(), "getSelf()");
    }

    @Override
    protected <U> ActorRef<U> exposeAdapter(ActorRef<U> adapter) {
        return lease(adapter, "messageAdapter");
    }

    private <U> ActorRef<U> lease(ActorRef<U> ref, String call) {
        ActorRef<U> lease =
                resident.actor().leases().lease(Refs.requireReal(ref), () -> call + " at " + Callers.site());
        if (lease == null) {
            lateCall(resident, call);
        }
        return lease != null ? lease : ref;
    }

    @Override
    protected void exposeClassicContext() {
        if (!resident.actor().leases().exposeForGood(() -> "classicActorContext() at " + Callers.site())) {
            lateCall(resident, "classicActorContext()");
        } else if (!Callers.isAkka()) {
            // The classic context gives out children unseen. Akka itself, as for a materializer, looks up none.
            if (Turn.current().actor == resident) {
                resident.children().holdAllPlain();
            } else {
                resident.actor().notify(Notice.of(own -> own.children().holdAllPlain()));
            }
        }
    }

    /** Reports a call that found the actor collected, unless it comes from its own {@code PostStop}. */
    static void lateCall(Resident resident, String call) {
        if (Turn.current().actor != resident) {
            Problems.tooLate(call, resident.actor().path(), OFF_THREAD_FIX);
        }
    }

    @Override
    public <U> ActorRef<U> spawn(Behavior<U> behavior, String name, Props props) {
        real().checkCurrentActorThread();
        return name == null
                ? real().spawn(behavior, name, props)
                : resident.children().spawnPlain(behavior, name, props);
    }

    @Override
    public <U> ActorRef<U> spawnAnonymous(Behavior<U> behavior, Props props) {
        real().checkCurrentActorThread();
        return resident.children().spawnPlain(behavior, null, props);
    }

    @Override
    public Option<ActorRef<Nothing$>> child(String name) {
        Option<ActorRef<Nothing$>> child = real().child(name);
        return child.isEmpty() ? child : Option.apply(resident.children().expose(child.get(), "getChild"));
    }

    @Override
    public Iterable<ActorRef<Nothing$>> children() {
        Iterable<ActorRef<Nothing$>> children = real().children();
        return Callers.isSupervisor()
                ? children
                : CollectionConverters.asScala(resident.children().exposeAll(CollectionConverters.asJava(children)));
    }

    @Override
    public <U> void stop(ActorRef<U> child) {
        real().checkCurrentActorThread();
        akka.actor.ActorRef real = Refs.requireReal(child);
        resident.children().stop(real);
        if (resident.shell().awaitsTermination(real) && Callers.isSupervisor()) {
            resident.watches().restartAwaits(real);
        }
    }

    @Override
    public <U> void watch(ActorRef<U> other) {
        watchPlain(other, null);
    }

    @Override
    public <U> void watchWith(ActorRef<U> other, T message) {
        watchPlain(other, Objects.requireNonNull(message, "message"));
    }

    private void watchPlain(ActorRef<?> other, @Nullable T message) {
        akka.actor.ActorRef real = Refs.requireReal(other);
        try {
            watch(real, LocalActor.of(real), message, true);
            resident.watches().keepReference(real, other);
        } finally {
            Reference.reachabilityFence(other);
        }
    }

    // Akka gets the real reference, since its cell would keep a lease for as long as the watch lasts.
    void watch(akka.actor.ActorRef other, @Nullable Target<?> target, @Nullable T message, boolean hold) {
        if (message == null) {
            real().watch(Refs.typed(other));
        } else {
            real().watchWith(Refs.typed(other), message);
        }
        resident.watches().add(other, target, message, hold);
    }

    @Override
    public <U> void unwatch(ActorRef<U> other) {
        unwatch(Refs.requireReal(other));
    }

    void unwatch(akka.actor.ActorRef other) {
        real().unwatch(Refs.typed(other));
        resident.watches().unwatched(other);
    }

    @Override
    public <U> Cancellable scheduleOnce(FiniteDuration delay, ActorRef<U> target, U message) {
        if (resetsBackoff(message) || !resident.actor().ref().equals(Refs.real(target))) {
            return real().scheduleOnce(
                            delay,
                            resetsBackoff(message) ? Refs.typed(resident.actor().ref()) : target,
                            message);
        }
        Wait wait = endsBackoff(message)
                ? new Wait(Wait.Kind.BACKOFF, "", null)
                : new Wait(Wait.Kind.SCHEDULED, "(" + message.getClass().getName() + ")", message);
        return Wakeups.schedule(this, delay, message, wait);
    }

    @Override
    public <V> void pipeToSelf(Future<V> future, Function1<Try<V>, T> adapt) {
        Wakeups.pipe(resident, future, adapt);
    }

    @Override
    public <V> void pipeToSelf(CompletionStage<V> future, Function2<V, Throwable, T> adapt) {
        Wakeups.pipe(resident, future, adapt);
    }
}
