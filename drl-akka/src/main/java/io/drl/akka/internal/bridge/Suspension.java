package io.drl.akka.internal.bridge;

import akka.actor.ActorCell;
import akka.actor.InternalActorRef;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an actor from its messages for a while. A classic restart is no message and comes all the same. Akka is then let
 * through its steps with the old instance kept, and the restart is repeated at the end. Any thread may use it.
 */
final class Suspension {
    private final ActorCell cell;
    private boolean over;
    private boolean postponed;

    /** Whether Akka has yet to make the new instance for a postponed restart. */
    private boolean toUndo;

    /** The cause of the restart to repeat, unless the parent's will reach this actor. */
    private @Nullable Throwable cause;

    Suspension(ActorCell cell) {
        this.cell = cell;
        cell.dispatcher().suspend(cell);
    }

    /** False if the suspension is over. */
    synchronized boolean postponeRestart(Throwable reason, boolean withParent) {
        if (over) {
            return false;
        }
        postponed = true;
        toUndo = true;
        if (!withParent) {
            cause = reason;
        }
        return true;
    }

    synchronized boolean hasPostponed() {
        return postponed && !over;
    }

    synchronized boolean takeUndo() {
        boolean due = toUndo;
        toUndo = false;
        return due;
    }

    /** False if {@link #takeUndo} is still to come. */
    synchronized boolean end() {
        over = true;
        if (cause == null) {
            cell.dispatcher().resume(cell);
        } else {
            // A restart takes one suspension off each actor that it reaches, and this one has ours.
            cell.getChildren().forEach(child -> ((InternalActorRef) child).suspend());
            cell.restart(cause);
        }
        return !toUndo;
    }
}
