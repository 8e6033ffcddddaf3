package io.drl.akka.internal.bridge;

import akka.actor.typed.Behavior;
import akka.actor.typed.internal.ActorContextImpl;
import akka.actor.typed.internal.TimerSchedulerCrossDslSupport;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.actor.typed.javadsl.Behaviors;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Tuple2;
import scala.collection.immutable.List;
import scala.collection.immutable.List$;

/** The user's objects that Akka keeps for an idle actor, taken out of its cell. */
public final class CellState {
    private static final VarHandle BEHAVIOR = Fields.handle(
            ActorAdapter.class, "akka$actor$typed$internal$adapter$ActorAdapter$$behavior", Behavior.class);

    private final Behavior<?> behavior;
    private final List<Tuple2<Class<?>, Function1<Object, Object>>> adapters;
    private final @Nullable TimerSchedulerCrossDslSupport<Object> timers;

    /** Empties the cell, which must have no active timer and no receive timeout. */
    @SuppressWarnings("NullAway") // Null is Akka's OptionVal.None.
    CellState(ActorAdapter<?> adapter, ActorContextImpl<Object> context) {
        behavior = adapter.currentBehavior();
        adapters = context.messageAdapters();
        timers = context.akka$actor$typed$internal$ActorContextImpl$$_timer();
        setBehavior(adapter, Behaviors.empty());
        context.akka$actor$typed$internal$ActorContextImpl$$_messageAdapters_$eq(List$.MODULE$.empty());
        context.akka$actor$typed$internal$ActorContextImpl$$_timer_$eq(null);
    }

    public Behavior<?> behavior() {
        return behavior;
    }

    void putBack(ActorAdapter<?> adapter, ActorContextImpl<Object> context) {
        setBehavior(adapter, behavior);
        context.akka$actor$typed$internal$ActorContextImpl$$_messageAdapters_$eq(adapters);
        context.akka$actor$typed$internal$ActorContextImpl$$_timer_$eq(timers);
    }

    static void setBehavior(ActorAdapter<?> adapter, Behavior<?> behavior) {
        BEHAVIOR.set(adapter, behavior);
    }
}
