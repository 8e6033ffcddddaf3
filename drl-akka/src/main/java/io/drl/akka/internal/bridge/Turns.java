package io.drl.akka.internal.bridge;

import akka.actor.ActorRef;

/** What a {@link Shell} reports about its actor. Every call comes from the thread whose turn it is. */
public interface Turns {
    /**
     * A message is next, of any kind: also a timer's, a future's, or {@code Terminated}.
     *
     * @param sender the classic sender, which is a {@link Stamp} if we sent the message
     * @return false to make it a dead letter, in which case no {@link #endTurn} follows
     */
    boolean beginTurn(ActorRef sender);

    /** The message has been handled, or has made the actor fail. */
    void endTurn(boolean failed);

    /** {@code PostStop} is next. */
    void beginStop();

    /** {@code PostStop} is over. */
    void endStop();

    /** The answer to {@link Shell#wake}. */
    void woken();
}
