package io.drl.akka.internal.bridge;

import akka.actor.typed.ActorSystem;
import java.util.concurrent.Executor;

/** All that pins, snapshots and condemnation need of the world. Tests run them step by step on a host of their own. */
public interface Host {
    ActorSystem<?> system();

    /** As {@link System#nanoTime}. */
    long nanoTime();

    /** Starts a daemon thread, named after the actor system and this job. */
    Thread start(String job, Runnable loop);

    /** One running actor. Any thread may use it, except where stated. */
    interface Cell {
        /**
         * Takes the actor's turn if it is idle, by the flag with which its dispatcher does. The caller then has the
         * actor's state to itself until {@link #giveBack}. Thus no message of ours takes a place in a user's mailbox.
         */
        boolean tryBorrow();

        void giveBack();

        /** False under a dispatcher that ignores that flag, such as the test kit's; {@link #wake} is the way there. */
        boolean canBorrow();

        /** Has {@link Turns#woken} called in a turn of its own. */
        void wake();

        /** Whether the actor is running, waiting for a thread, or borrowed. */
        boolean isScheduled();

        /** Whether nothing waits in the mailbox and the actor is neither failed nor stopping. */
        boolean isQuiet();

        boolean hasMessages();

        /** Whether a timer or a receive timeout is set. It needs the turn. */
        boolean hasClock();

        Executor dispatcher();

        /** Leaves messages in the mailbox until {@link #resume}, from the next turn on. The actor can still be stopped. */
        void suspend();

        void resume();

        /** Stops the actor as {@code PoisonPill} would. */
        void selfDestruct();
    }
}
