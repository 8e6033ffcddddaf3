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

/** Gives a child's name to a new child while the old one is still stopping. The caller has the parent's turn. */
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

    /** Whether the parent is stopping, and only waits for its children. */
    public static boolean isTerminating(TypedActorContext<?> parent) {
        return cellOf(parent).childrenRefs().isTerminating();
    }

    /**
     * Spawns a child in the place of one that is bound to stop. Its turn stays taken until then, so it neither starts nor
     * stops before, and the parent, by waiting for it, waits for both.
     */
    public static <U> ActorRef spawn(TypedActorContext<?> parent, ActorRef old, Behavior<U> behavior, Props props) {
        ActorRef child = create(parent, old, behavior, props);
        replace(parent, old, child);
        if (startHeld(child)) {
            Listener.onTermination(old, () -> release(child));
        }
        return child;
    }

    /** Makes a child with the name of another, but neither starts it nor puts it in the table. Only this step can fail. */
    public static <U> ActorRef create(TypedActorContext<?> parent, ActorRef old, Behavior<U> behavior, Props props) {
        if (isTerminating(parent)) {
            throw new IllegalStateException("cannot create children while terminating or terminated");
        }
        ActorCell cell = cellOf(parent);
        return cell.provider()
                .actorOf(
                        cell.systemImpl(),
                        Spawns.classic(Behavior.validateAsInitial(behavior), props),
                        cell.self(),
                        new ChildActorPath(cell.self().path(), old.path().name(), ActorCell.newUid()),
                        false,
                        Option.empty(),
                        true,
                        false);
    }

    /**
     * Starts such a child with its turn taken, so that it neither runs nor stops before {@link #release}. False if its
     * dispatcher ignores that.
     */
    public static boolean startHeld(ActorRef child) {
        ActorCell waiting = Objects.requireNonNull(Refs.cellOf(child));
        boolean waits =
                waiting.dispatcher() instanceof Dispatcher && waiting.mailbox().setAsScheduled();
        ((InternalActorRef) child).start();
        return waits;
    }

    /** Any thread may call this, once. */
    public static void release(ActorRef child) {
        Shell.giveBack(Objects.requireNonNull(Refs.cellOf(child)));
    }

    /** Lets other nodes reach a child that is not in the table. */
    public static void alias(TypedActorContext<?> parent, ActorRef child) {
        Listener.onTermination(child, Alias.register(cellOf(parent), child));
    }

    /** Gives a child the old one's place in the table. */
    public static void replace(TypedActorContext<?> parent, ActorRef old, ActorRef child) {
        ActorCell cell = cellOf(parent);
        if (cell.childrenRefs().getByRef(old).isDefined()) {
            logFailures(cell, old);
            cell.removeChildAndGetStateChange(old);
        }
        cell.reserveChild(old.path().name());
        // As Akka does: a parent that has failed will resume or restart each child.
        for (int i = cell.mailbox().suspendCount(); i > 0; i--) {
            ((InternalActorRef) child).suspend();
        }
        cell.initChild(child);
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
