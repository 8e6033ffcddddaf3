package io.drl.akka.internal.bridge;

import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.actor.Props;
import akka.actor.RepointableActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.internal.BehaviorImpl;
import akka.actor.typed.internal.adapter.ActorAdapter;
import org.jspecify.annotations.Nullable;
import scala.Function0;
import scala.Function1;
import scala.collection.immutable.Vector;

/** Tells what an actor is going to be before it has started. */
@SuppressWarnings("rawtypes")
public final class Startup {
    private static final Fields.Captured<Function0> THUNK = new Fields.Captured<>(Function0.class);
    private static final Fields.Captured<Function1> FACTORY = new Fields.Captured<>(Function1.class);
    private static final Fields.Captured<Behavior> BEHAVIOR = new Fields.Captured<>(Behavior.class);

    private static final Fields.Captured<Vector> EARLY_MAIL = new Fields.Captured<>(Vector.class);

    private Startup() {}

    /** The behavior that a typed actor was spawned with, or null if it has none that we can read. */
    public static @Nullable Behavior<?> initialBehavior(ActorRef ref) {
        if (!(ref instanceof ActorRefWithCell local)) {
            return null;
        }
        Props props = local.underlying().props();
        if (props.args().size() != 2 || props.args().head() != ActorAdapter.class) {
            return null;
        }
        if (props.args().last() instanceof Spawns.Creator ours) {
            return ours.behavior();
        }
        Object thunk = THUNK.in(props.args().last());
        return thunk == null ? null : BEHAVIOR.in(thunk);
    }

    /** What is left of an unstarted behavior without its supervisors and other interceptors. */
    public static Behavior<?> withoutInterceptors(Behavior<?> behavior) {
        return without(behavior, false);
    }

    /** What is left of it without its supervisors. */
    static Behavior<?> withoutSupervisors(Behavior<?> behavior) {
        return without(behavior, true);
    }

    private static Behavior<?> without(Behavior<?> behavior, boolean onlySupervisors) {
        behavior = Dialect.built(behavior);
        while (behavior instanceof BehaviorImpl.DeferredBehavior && !(behavior instanceof Deferred)) {
            Object factory = FACTORY.in(behavior);
            // Known by what it captures, since Scala may have inlined it into any class of this package.
            boolean intercepts = factory != null
                    && factory.getClass().getName().startsWith("akka.actor.typed.")
                    && THUNK.in(factory) != null;
            Behavior<?> nested = factory != null && intercepts && (!onlySupervisors || supervises(factory))
                    ? BEHAVIOR.in(factory)
                    : null;
            if (nested == null) {
                break;
            }
            behavior = Dialect.built(nested);
        }
        return behavior;
    }

    /** Whether the actor has yet to finish its first {@code setup}. Any thread may ask. */
    public static boolean isStarting(ActorRef ref) {
        ActorCell cell = Refs.cellOf(ref);
        if (cell == null) {
            return ref instanceof RepointableActorRef top && !top.isStarted();
        }
        if (cell.isTerminated() || cell.mailbox().isSuspended()) {
            return false;
        }
        if (cell.actor() instanceof ActorAdapter<?> adapter) {
            // The guardian's own behavior starts with its first message.
            return Behavior.isDeferred(Dialect.built(adapter.currentBehavior()))
                    || awaitsGuardianStart(adapter.currentBehavior());
        }
        return cell.actor() == null;
    }

    /** Whether the actor may have taken a message out of its mailbox before it began its first {@code setup}. */
    public static boolean hasTakenMail(ActorRef ref) {
        if (!isStarting(ref)) {
            return true;
        }
        // Akka stashes what reaches the guardian before the actor system is up, as from an extension.
        ActorCell cell = Refs.cellOf(ref);
        if (cell != null
                && cell.actor() instanceof ActorAdapter<?> adapter
                && adapter.currentBehavior() instanceof BehaviorImpl.ReceiveMessageBehavior<?> waiting) {
            Vector<?> stashed = EARLY_MAIL.in(waiting.onMessage());
            return stashed == null || stashed.nonEmpty();
        }
        return false;
    }

    private static boolean awaitsGuardianStart(Behavior<?> behavior) {
        return behavior instanceof BehaviorImpl.ReceiveMessageBehavior<?> receive
                && receive.onMessage()
                        .getClass()
                        .getName()
                        .startsWith("akka.actor.typed.internal.adapter.GuardianStartupBehavior");
    }

    private static boolean supervises(Object interceptingFactory) {
        Object maker = THUNK.in(interceptingFactory);
        return maker != null && maker.getClass().getName().startsWith("akka.actor.typed.internal.Supervisor$");
    }
}
