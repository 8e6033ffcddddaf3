package io.drl.akka.internal.bridge;

import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.ChildActorPath;
import akka.actor.InternalActorRef;
import akka.actor.dungeon.ChildrenContainer;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.actor.typed.internal.adapter.ActorContextAdapter;
import akka.actor.typed.internal.adapter.ComposedStoppingBehavior;
import akka.dispatch.Dispatcher;
import akka.dispatch.sysmsg.Failed;
import akka.dispatch.sysmsg.SystemMessage;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import scala.Option;

/** Gives a child's name to a new child while the old one is still stopping. Both need the parent's own turn. */
public final class Successions {
    private Successions() {}

    /** Whether a child has stopped itself, or its parent has stopped it. The context is Akka's own. */
    public static boolean isLeaving(TypedActorContext<?> parent, ActorRef child) {
        ActorCell cell = Refs.cellOf(child);
        return isStopping(cellOf(parent), child)
                || (cell != null
                        && (cell.isTerminated() || cell.childrenRefs().isTerminating() || hasStoppedItself(cell)));
    }

    static boolean isStopping(ActorCell parent, ActorRef child) {
        ChildrenContainer children = parent.childrenRefs();
        return children.getByRef(child).isEmpty()
                || (children instanceof ChildrenContainer.TerminatingChildrenContainer waiting
                        && waiting.toDie().contains(child));
    }

    private static boolean hasStoppedItself(ActorCell cell) {
        Behavior<?> behavior = cell.actor() instanceof Shell shell
                ? shell.behavior()
                : cell.actor() instanceof ActorAdapter<?> adapter ? adapter.currentBehavior() : null;
        // A behavior that is merely stopped proves nothing: it is so in the middle of a classic restart too.
        return behavior instanceof ComposedStoppingBehavior;
    }

    /**
     * Spawns a child in the place of one that is bound to stop. Its turn stays taken until then, so it neither starts nor
     * stops before, and the parent, by waiting for it, waits for both.
     */
    public static <U> ActorRef spawn(TypedActorContext<?> parent, ActorRef old, Behavior<U> behavior, Props props) {
        ActorCell cell = cellOf(parent);
        if (cell.childrenRefs().isTerminating()) {
            throw new IllegalStateException("cannot create children while terminating or terminated");
        }
        String name = old.path().name();
        // This is what can fail, as for an unknown dispatcher, so nothing has changed yet.
        InternalActorRef child = cell.provider()
                .actorOf(
                        cell.systemImpl(),
                        Spawns.classic(Behavior.validateAsInitial(behavior), props),
                        cell.self(),
                        new ChildActorPath(cell.self().path(), name, ActorCell.newUid()),
                        false,
                        Option.empty(),
                        true,
                        false);
        ActorCell waiting = Objects.requireNonNull(Refs.cellOf(child));
        boolean waits =
                waiting.dispatcher() instanceof Dispatcher && waiting.mailbox().setAsScheduled();
        logFailures(cell, old);
        cell.removeChildAndGetStateChange(old);
        cell.reserveChild(name);
        cell.initChild(child);
        child.start();
        if (waits) {
            Listener.onTermination(old, () -> Shell.giveBack(waiting));
        }
        return child;
    }

    /** Akka ignores the failure of an actor that is no longer in its parent's table, whether it is past or to come. */
    private static void logFailures(ActorCell parent, ActorRef old) {
        ActorCell cell = Refs.cellOf(old);
        if (cell != null && cell.actor() instanceof Shell shell) {
            shell.onFailure(failure -> log(old, failure));
        }
        for (SystemMessage next = parent.mailbox().systemQueueGet(); next != null; next = next.next()) {
            if (next instanceof Failed failed && failed.child().equals(old)) {
                log(old, failed.cause());
            }
        }
    }

    private static void log(ActorRef child, Throwable failure) {
        LoggerFactory.getLogger(ActorCell.class).error("{} failed while it was being stopped", child.path(), failure);
    }

    private static ActorCell cellOf(TypedActorContext<?> context) {
        return (ActorCell) ((ActorContextAdapter<?>) context).classicContext();
    }
}
