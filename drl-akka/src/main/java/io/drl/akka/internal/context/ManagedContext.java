package io.drl.akka.internal.context;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.TypedActorContext;
import akka.japi.function.Function2;
import io.drl.akka.Untraced;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.bridge.AkkaBehaviors;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.ForwardingContext;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.Box;
import io.drl.akka.internal.lease.LeasedActor;
import io.drl.akka.internal.lease.Parker;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.pin.Pin;
import io.drl.akka.internal.pin.Wakeups;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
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
final class ManagedContext<T> extends ForwardingContext<T> implements Parker.Context {

    private final ManagedActor state;
    private @Nullable ManagedBehavior<T> running;

    /** From the first parking on. */
    private volatile @Nullable Box box;

    /** While the actor's guard stands, its lease lasts as long as this context anyway. */
    private volatile @Nullable ActorRef<T> self;

    ManagedContext(TypedActorContext<T> real, ManagedActor state) {
        super(real);
        this.state = state;
    }

    ManagedActor state() {
        return state;
    }

    @Override
    public void keep(Box own) {
        box = own;
    }

    void stopped() {
        running = null;
    }

    @Override
    public void forgetSelf() {
        self = null;
    }

    /** Runs a call that is allowed on any thread, and keeps the actor's state until it has had its effect. */
    <V extends @Nullable Object> V anywhere(Function<ManagedActor, V> call) {
        Box own = box;
        if (own != null) {
            own.revive();
        }
        try {
            return call.apply(state);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    ManagedActor running(ManagedBehavior<T> behavior) {
        if (running != behavior) {
            running = behavior;
        }
        return state;
    }

    @Override
    protected Behavior<T> runningBehavior() {
        return running == null ? outermostBehavior() : running.nested();
    }

    @Override
    public ActorRef<T> self() {
        LeasedActor<?> actor = state.actor();
        if (actor.standingGuard() != null) {
            return state.isStartingGroupRouter() ? real().self() : getSelf();
        }
        return !actor.leases().isLeased(actor.ref()) && Callers.isSupervisor() ? real().self() : getSelf();
    }

    @Override
    public ActorRef<T> getSelf() {
        ActorRef<T> own = self;
        if (own == null) {
            own = lease(real().self(), "getSelf()");
            if (Turn.current().actor == state && state.actor().standingGuard() != null) {
                self = own;
            }
        }
        return own;
    }

    @Override
    protected boolean isKeptBySubscription() {
        return state.actor().standingGuard() == null;
    }

    @Override
    protected void restarting() {
        state.restarting();
    }

    @Override
    protected <U> ActorRef<U> exposeAdapter(ActorRef<U> adapter) {
        return lease(adapter, "messageAdapter");
    }

    private <U> ActorRef<U> lease(ActorRef<U> ref, String call) {
        ActorRef<U> lease =
                anywhere(own -> own.actor().lease(Refs.requireReal(ref), () -> call + " at " + Callers.site()));
        if (lease == null) {
            Wakeups.lateCall(state, call);
        } else if (!state.actor().isRoot()) {
            state.actor().leasing().sites().noteOwn(state.origin(), call);
        }
        return lease != null ? lease : ref;
    }

    @Override
    protected akka.actor.ActorContext exposeClassicContext(akka.actor.ActorContext classic) {
        boolean byAkka = Callers.isAkka();
        if (!anywhere(own -> own.actor().leases().exposeForGood(() -> new Permanence.ClassicContext(Callers.site())))) {
            Wakeups.lateCall(state, "classicActorContext()");
        } else if (!byAkka) {
            // The classic context can look up a child at any time. Akka itself, as for a materializer, looks up none.
            if (Turn.current().actor == state) {
                state.children().holdAllPlain();
            } else {
                state.actor()
                        .notify(Notice.of(own -> ((ManagedActor) own).children().holdAllPlain()));
            }
        }
        return byAkka ? classic : ClassicContext.around(classic, state::missedChild);
    }

    @Override
    public <U> ActorRef<U> spawn(Behavior<U> behavior, String name, Props props) {
        real().checkCurrentActorThread();
        return name == null
                ? real().spawn(behavior, name, props)
                : state.children().spawnPlain(behavior, name, props);
    }

    @Override
    public <U> ActorRef<U> spawnAnonymous(Behavior<U> behavior, Props props) {
        real().checkCurrentActorThread();
        return state.children().spawnPlain(behavior, null, props);
    }

    @Override
    public Option<ActorRef<Nothing$>> child(String name) {
        real().checkCurrentActorThread();
        state.settleHeir(name);
        Option<ActorRef<Nothing$>> child = real().child(name);
        if (state.managesAll() && AkkaBehaviors.isSpawnProtocol(outermostBehavior())) {
            return child;
        }
        return Option.apply(state.children().find(name, child.isEmpty() ? null : child.get()));
    }

    @Override
    public Iterable<ActorRef<Nothing$>> children() {
        real().checkCurrentActorThread();
        state.settleHeirs();
        Iterable<ActorRef<Nothing$>> children = real().children();
        return Callers.isSupervisor()
                ? children
                : CollectionConverters.asScala(state.children().exposeAll(CollectionConverters.asJava(children)));
    }

    @Override
    public <U> void stop(ActorRef<U> child) {
        real().checkCurrentActorThread();
        akka.actor.ActorRef real = Refs.requireReal(child);
        try {
            state.children().stop(real);
        } finally {
            Reference.reachabilityFence(child);
        }
        if (state.shell().awaitsTermination(real) && Callers.isSupervisor()) {
            state.watches().restartAwaits(real);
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
        real().checkCurrentActorThread();
        akka.actor.ActorRef real = Refs.requireReal(other);
        try {
            state.watches().watch(real, LeasedActor.of(real), message, true);
            state.watches().keepReference(real, other);
        } finally {
            Reference.reachabilityFence(other);
        }
    }

    @Override
    public <U> void unwatch(ActorRef<U> other) {
        unwatch(Refs.requireReal(other));
    }

    void unwatch(akka.actor.ActorRef other) {
        real().unwatch(Refs.typed(other));
        state.watches().unwatched(other);
    }

    @Override
    public <U> Cancellable scheduleOnce(FiniteDuration delay, ActorRef<U> target, U message) {
        if (resetsBackoff(message)) {
            return real().scheduleOnce(
                            delay,
                            Refs.typed(state.actor().ref()),
                            state.actor().deposit(message, false));
        } else if (!state.actor().ref().equals(Refs.real(target))) {
            return real().scheduleOnce(delay, target, message);
        }
        Pin pin = endsBackoff(message)
                ? new Pin(Pin.Kind.BACKOFF, "", null)
                : new Pin(Pin.Kind.SCHEDULED, "(" + message.getClass().getName() + ")", message);
        if (endsBackoff(message)) {
            pin.onEnd = state.watches()::resendPostponed;
        }
        return anywhere(own -> Wakeups.schedule(own, delay, message, pin));
    }

    @Override
    public <V> void pipeToSelf(Future<V> future, Function1<Try<V>, T> adapt) {
        anywhere(own -> Wakeups.pipe(own, future, adapt));
    }

    @Override
    public <V> void pipeToSelf(CompletionStage<V> future, Function2<V, Throwable, T> adapt) {
        anywhere(own -> Wakeups.pipe(own, future, adapt));
    }
}
