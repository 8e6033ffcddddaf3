package io.drl.akka.internal.bridge;

import akka.actor.ActorRef;
import org.jspecify.annotations.Nullable;

/** What a {@link Shell} reports about its actor. Every call comes from the thread whose turn it is. */
public interface Turns {
    /**
     * A message is next, of any kind: also a timer's, a future's, or {@code Terminated}.
     *
     * @param sender the classic sender, which is a {@link Stamp} if we sent the message
     * @return what to pass to {@link #endTurn}, or null to make the message a dead letter, which ends no turn
     */
    @Nullable
    Object beginTurn(ActorRef sender);

    /** The message has been handled, or has made the actor fail. */
    void endTurn(Object turn, boolean failed);

    /** Whether a suspended actor may yet be resumed. From this call to the end of the turn, no suspension begins. */
    boolean awaitsVerdict();

    /** A classic supervisor is about to restart the actor. */
    void beginRestart();

    /** {@code PostStop} is next. */
    void beginStop();

    /** {@code PostStop} is over. */
    void endStop();

    /** The reference with which to answer an {@code Identify}. */
    ActorRef identity();

    /** The answer to {@link Shell#wake}. */
    void woken();
}
