package io.drl.akka.internal.bridge;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.ActorContextImpl;
import akka.actor.typed.internal.RestartSupervisor;
import akka.actor.typed.internal.TimerSchedulerCrossDslSupport;
import akka.actor.typed.internal.TimerSchedulerImpl;
import akka.japi.function.Function;
import org.slf4j.Logger;
import scala.Function1;
import scala.Tuple2;
import scala.collection.immutable.List;
import scala.concurrent.ExecutionContextExecutor;
import scala.concurrent.duration.FiniteDuration;
import scala.reflect.ClassTag;
import scala.runtime.Nothing$;

/**
 * An {@code ActorContext} that Akka's own behaviors accept. It forwards what cannot wake an actor unseen, and leaves
 * the rest to its subclass. Timers and the receive timeout stay Akka's: {@link Shell} reads them where they are.
 */
public abstract class ForwardingContext<T> implements ActorContextImpl<T> {
    private final ActorContextImpl<T> real;

    @SuppressWarnings("unchecked")
    protected ForwardingContext(TypedActorContext<T> real) {
        this.real = (ActorContextImpl<T>) real;
    }

    /** Akka's own context. */
    public final akka.actor.typed.scaladsl.ActorContext<T> real() {
        return real;
    }

    /** What to hand out in place of a message adapter's reference. */
    protected abstract <U> ActorRef<U> exposeAdapter(ActorRef<U> adapter);

    /** Whether a subscription of Akka's own that changes nothing visible, such as a topic's, keeps this actor. */
    protected abstract boolean isKeptBySubscription();

    /** Called when a supervisor handles a failure, and again before it starts the behavior anew. */
    protected abstract void restarting();

    /** What to hand out in place of the classic context, through which anything can happen. */
    protected abstract akka.actor.ActorContext exposeClassicContext(akka.actor.ActorContext classic);

    /** The behavior that {@code Behaviors.same()} stands for when messages are unstashed. */
    protected abstract Behavior<T> runningBehavior();

    /** Whether this is the message that ends a supervisor's back-off. */
    protected static boolean endsBackoff(Object message) {
        return message instanceof RestartSupervisor.ScheduledRestart;
    }

    /** Whether this is a supervisor's note to itself, which no behavior ever sees. */
    protected static boolean resetsBackoff(Object message) {
        return message instanceof RestartSupervisor.ResetRestartCount;
    }

    protected final Behavior<T> outermostBehavior() {
        return real.currentBehavior();
    }

    @Override
    public final Behavior<T> currentBehavior() {
        return runningBehavior();
    }

    @Override
    public final akka.actor.ActorContext classicActorContext() {
        return exposeClassicContext(real.classicActorContext());
    }

    @Override
    public final <U> ActorRef<U> messageAdapter(Function1<U, T> adapt, ClassTag<U> type) {
        ActorRef<U> adapter = real.messageAdapter(message -> Loggers.adapted(real, adapt.apply(message)), type);
        return !isKeptBySubscription() && AkkaBehaviors.isTopicAdapter(adapt) ? adapter : exposeAdapter(adapter);
    }

    @Override
    public final <U> ActorRef<U> messageAdapter(Class<U> type, Function<U, T> adapt) {
        return exposeAdapter(realAdapter(type, adapt));
    }

    /** Registers a message adapter, and gives its real reference. */
    public final <U> ActorRef<U> realAdapter(Class<U> type, Function<U, T> adapt) {
        return real.messageAdapter(type, message -> Loggers.adapted(real, adapt.apply(message)));
    }

    @Override
    public final <U> ActorRef<U> internalSpawnMessageAdapter(Function1<U, T> adapt, String name) {
        return exposeAdapter(real.internalSpawnMessageAdapter(adapt, name));
    }

    @Override
    public final Logger log() {
        nameLogger();
        return real.log();
    }

    @Override
    public final boolean hasCustomLoggerName() {
        nameLogger();
        return real.hasCustomLoggerName();
    }

    private void nameLogger() {
        if (!Loggers.isNamed(real)) {
            real.checkCurrentActorThread();
            Loggers.name(real, Callers.loggingClass().orElse(Behavior.class));
        }
    }

    @Override
    public final void setLoggerName(String name) {
        real.setLoggerName(name);
    }

    @Override
    public final ActorSystem<Nothing$> system() {
        return real.system();
    }

    @Override
    public final ExecutionContextExecutor executionContext() {
        return real.executionContext();
    }

    @Override
    public final TimerSchedulerCrossDslSupport<T> timer() {
        if (!real.hasTimer()) {
            real.checkCurrentActorThread();
            real.akka$actor$typed$internal$ActorContextImpl$$_timer_$eq(new Timers<>(real, this));
        }
        return real.timer();
    }

    /** Akka's timers. Whoever has them can wake the actor, so they keep what our context keeps. */
    private static final class Timers<T> extends TimerSchedulerImpl<T> {
        @SuppressWarnings("UnusedVariable") // Only kept reachable.
        private final ForwardingContext<T> context;

        Timers(ActorContextImpl<T> real, ForwardingContext<T> context) {
            super(real);
            this.context = context;
        }
    }

    @Override
    public final void setReceiveTimeout(FiniteDuration timeout, T message) {
        real.setReceiveTimeout(timeout, message);
    }

    @Override
    public final void cancelAllTimers() {
        real.cancelAllTimers();
        restarting();
    }

    @Override
    public final void cancelReceiveTimeout() {
        real.cancelReceiveTimeout();
    }

    @Override
    public final void onUnhandled(T message) {
        real.onUnhandled(message);
    }

    // The trait's fields, which its remaining methods use. They are the real context's.

    @Override
    public final LoggingContext akka$actor$typed$internal$ActorContextImpl$$_logging() {
        return real.akka$actor$typed$internal$ActorContextImpl$$_logging();
    }

    @Override
    public final void akka$actor$typed$internal$ActorContextImpl$$_logging_$eq(LoggingContext value) {
        real.akka$actor$typed$internal$ActorContextImpl$$_logging_$eq(value);
    }

    @Override
    public final ActorRef<Object> akka$actor$typed$internal$ActorContextImpl$$messageAdapterRef() {
        return real.akka$actor$typed$internal$ActorContextImpl$$messageAdapterRef();
    }

    @Override
    public final void akka$actor$typed$internal$ActorContextImpl$$messageAdapterRef_$eq(ActorRef<Object> value) {
        real.akka$actor$typed$internal$ActorContextImpl$$messageAdapterRef_$eq(value);
    }

    @Override
    public final List<Tuple2<Class<?>, Function1<Object, T>>>
            akka$actor$typed$internal$ActorContextImpl$$_messageAdapters() {
        return real.akka$actor$typed$internal$ActorContextImpl$$_messageAdapters();
    }

    @Override
    public final void akka$actor$typed$internal$ActorContextImpl$$_messageAdapters_$eq(
            List<Tuple2<Class<?>, Function1<Object, T>>> value) {
        real.akka$actor$typed$internal$ActorContextImpl$$_messageAdapters_$eq(value);
    }

    @Override
    public final TimerSchedulerCrossDslSupport<T> akka$actor$typed$internal$ActorContextImpl$$_timer() {
        return real.akka$actor$typed$internal$ActorContextImpl$$_timer();
    }

    @Override
    public final void akka$actor$typed$internal$ActorContextImpl$$_timer_$eq(TimerSchedulerCrossDslSupport<T> value) {
        real.akka$actor$typed$internal$ActorContextImpl$$_timer_$eq(value);
    }

    @Override
    public final Thread akka$actor$typed$internal$ActorContextImpl$$_currentActorThread() {
        return real.akka$actor$typed$internal$ActorContextImpl$$_currentActorThread();
    }

    @Override
    public final void akka$actor$typed$internal$ActorContextImpl$$_currentActorThread_$eq(Thread value) {
        real.akka$actor$typed$internal$ActorContextImpl$$_currentActorThread_$eq(value);
    }
}
