package io.drl.akka.internal.pin;

import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Envelope;
import org.jspecify.annotations.Nullable;

/** Something outside the protocol that will wake an actor, or may. It pins the actor until it is over. */
public final class Pin implements Envelope.Arrival {
    /** What is waited for. */
    public enum Kind {
        FUTURE("a future from pipeToSelf or ask"),
        SCHEDULED("a message from scheduleOnce"),
        BACKOFF("the end of a restart back-off"),
        OWN_MESSAGE("a message that it sent to itself"),
        KEEP_ALIVE("keepAlive"),
        FINDABLE("can be found by its path"),
        CHILD("the end of its unmanaged child"),
        WATCH("the end of the watched actor");

        public final String text;

        Kind(String text) {
            this.text = text;
        }
    }

    public final Kind kind;
    private final String detail;

    /** The user's message or function, which is part of the actor's state meanwhile. */
    public final @Nullable Object retained;

    /** A future's place among those that the actor has piped. */
    long number;

    /** A future's outcome, written before the message that brings it is sent. */
    public volatile @Nullable Object result;

    /** What else the end of the pin sets off, in the actor's turn. */
    public @Nullable Runnable onEnd;

    public Pin(Kind kind, String detail, @Nullable Object retained) {
        this.kind = kind;
        this.detail = detail;
        this.retained = retained;
    }

    @Override
    public void arrived(ActorState recipient) {
        Pins.of(recipient).end(this);
    }

    @Override
    public String toString() {
        return detail.isEmpty() ? kind.text : kind.text + " " + detail;
    }
}
