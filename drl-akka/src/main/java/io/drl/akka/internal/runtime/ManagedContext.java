package io.drl.akka.internal.runtime;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.TypedActorContext;
import akka.japi.function.Function2;
import io.drl.akka.Untraced;
import io.drl.akka.internal.bridge.AkkaBehaviors;
import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.bridge.ForwardingContext;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.Box;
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
final class ManagedContext<T> extends ForwardingContext<T> {
    private static final String OFF_THREAD_FIX =
            "Call it in the actor's own turn and give the callback the result, or cover the work with keepAlive.";

    private final Resident resident;
    private @Nullable ManagedBehavior<T> running;

    /** From the first parking on. Whoever has this context can wake the actor, and so must keep its state. */
    private volatile @Nullable Box box;

    /** While the actor's guard stands, its lease lasts as long as this context anyway. */
    private volatile @Nullable ActorRef<T> self;

    ManagedContext(TypedActorContext<T> real, Resident resident) {
        super(real);
        this.resident = resident;
    }

    Resident resident() {
        return resident;
    }

    void keep(Box own) {
        box = own;
    }

    void stopped() {
        running = null;
    }

    void forgetSelf() {
        self = null;
    }

    /** Runs a call that is allowed on any thread, and keeps the actor's state until it has had its effect. */
    <V extends @Nullable Object> V anywhere(Function<Resident, V> call) {
        Box own = box;
        if (own != null) {
            own.revive();
        }
        try {
            return call.apply(resident);
        } finally {
            Reference.reachabilityFence(this);
        }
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
        if (actor.standingGuard() != null) {
            return resident.isStartingGroupRouter() ? real().self() : getSelf();
        }
        return !actor.leases().isLeased(actor.ref()) && Callers.isSupervisor() ? real().self() : getSelf();
    }

    @Override
    public ActorRef<T> getSelf() {
        ActorRef<T> own = self;
        if (own == null) {
            own = lease(real().self(), "getSelf()");
            if (Turn.current().actor == resident && resident.actor().standingGuard() != null) {
                self = own;
            }
        }
        return own;
    }

    @Override
    protected boolean isKeptBySubscription() {
        return resident.actor().standingGuard() == null;
    }

    @Override
    protected void restarting() {
        resident.restarting();
    }

    @Override
    protected <U> ActorRef<U> exposeAdapter(ActorRef<U> adapter) {
        return lease(adapter, "messageAdapter");
    }

    private <U> ActorRef<U> lease(ActorRef<U> ref, String call) {
        ActorRef<U> lease =
                anywhere(own -> own.actor().lease(Refs.requireReal(ref), () -> call + " at " + Callers.site()));
        if (lease == null) {
            lateCall(resident, call);
        }
        return lease != null ? lease : ref;
    }

    @Override
    protected void exposeClassicContext() {
        if (!anywhere(own -> own.actor().leases().exposeForGood(() -> "classicActorContext() at " + Callers.site()))) {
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
        if (resident.managesAll() && AkkaBehaviors.isSpawnProtocol(outermostBehavior())) {
            return child;
        }
        return Option.apply(resident.children().find(name, child.isEmpty() ? null : child.get()));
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
        try {
            resident.children().stop(real);
        } finally {
            Reference.reachabilityFence(child);
        }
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
        real().checkCurrentActorThread();
        akka.actor.ActorRef real = Refs.requireReal(other);
        try {
            resident.watches().watch(real, LocalActor.of(real), message, true);
            resident.watches().keepReference(real, other);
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
        resident.watches().unwatched(other);
    }

    @Override
    public <U> Cancellable scheduleOnce(FiniteDuration delay, ActorRef<U> target, U message) {
        if (resetsBackoff(message)) {
            return real().scheduleOnce(
                            delay, Refs.typed(resident.actor().ref()), Deposit.of(resident.actor(), message));
        } else if (!resident.actor().ref().equals(Refs.real(target))) {
            return real().scheduleOnce(delay, target, message);
        }
        Wait wait = endsBackoff(message)
                ? new Wait(Wait.Kind.BACKOFF, "", null)
                : new Wait(Wait.Kind.SCHEDULED, "(" + message.getClass().getName() + ")", message);
        return anywhere(own -> Wakeups.schedule(this, delay, message, wait));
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
