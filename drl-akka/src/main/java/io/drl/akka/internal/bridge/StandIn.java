package io.drl.akka.internal.bridge;

import akka.actor.DeadLetterSuppression;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What Akka's cell or scheduler keeps in place of a message that may lead to the actor's state. The {@link Shell}
 * swaps it back. Akka compares and prints the messages of {@code watchWith}, so it does both as the message would.
 */
public abstract class StandIn implements DeadLetterSuppression {
    /** The message, or null if it has gone with the state. The caller has the actor's turn. */
    public abstract @Nullable Object message();

    /** As {@link #message}, for the last time. */
    public abstract @Nullable Object take();

    /** Forgets the message, which will never come. */
    public abstract void discard();

    /** Keeps the message even if the place where it is kept should go. */
    public abstract void retain();

    /** The message behind what Akka was given, which may be the message itself. */
    public static @Nullable Object read(@Nullable Object given) {
        return given instanceof StandIn standIn ? standIn.message() : given;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return Objects.equals(message(), other instanceof StandIn standIn ? standIn.message() : other);
    }

    @Override
    public final int hashCode() {
        return Objects.hashCode(message());
    }

    @Override
    public final String toString() {
        return String.valueOf(message());
    }
}
