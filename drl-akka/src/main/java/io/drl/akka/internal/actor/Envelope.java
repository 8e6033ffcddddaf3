package io.drl.akka.internal.actor;

import akka.actor.ActorRef;
import io.drl.akka.internal.bridge.Stamp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What travels beside an application message: the paper's {@code app(x, R)} without the payload. */
@SuppressWarnings("serial")
public final class Envelope extends Stamp {
    private final Target<?> recipient;
    private final @Nullable Target<?> counter;

    /** Null, one target, a list of them, or an {@link Arrival}: most messages then cost no more than this object. */
    private @Nullable Object contents;

    private Envelope(Target<?> recipient, @Nullable Target<?> counter, @Nullable Object contents) {
        this.recipient = recipient;
        this.counter = counter;
        this.contents = contents;
    }

    /**
     * An envelope with a refob for the recipient to each of the targets.
     *
     * @param counter the owner that counted the message, or null for the paper's null token
     */
    public static Envelope of(Target<?> recipient, @Nullable Target<?> counter, List<Target<?>> targets) {
        Object contents = targets.isEmpty() ? null : targets.size() == 1 ? targets.get(0) : List.copyOf(targets);
        return new Envelope(recipient, counter, contents);
    }

    static Envelope counted(Target<?> recipient, Target<?> counter, @Nullable Target<?> target) {
        return new Envelope(recipient, counter, target);
    }

    /** What is over once a message has come, or has been dropped. */
    public interface Arrival {
        void arrived(ActorState recipient);
    }

    /** An envelope for the message that ends a pin. */
    public static Envelope ending(LocalActor<?> recipient, Arrival pin) {
        return new Envelope(recipient, null, pin);
    }

    public Target<?> recipient() {
        return recipient;
    }

    public @Nullable Target<?> counter() {
        return counter;
    }

    /** The targets of the refobs inside, until the envelope is opened. */
    @SuppressWarnings("unchecked")
    public List<Target<?>> targets() {
        if (contents instanceof Target<?> only) {
            return List.of(only);
        }
        return contents instanceof List<?> many ? (List<Target<?>>) many : List.of();
    }

    /** Whether a collected actor sent it from {@code PostStop}, so that it is no fault if nobody gets it. */
    public boolean isFromCondemned() {
        return counter instanceof LocalActor<?> sender && sender.isCondemned();
    }

    /** Takes out the contents, so that a dead letter that someone sends again cannot activate them twice. */
    @Nullable
    Object open() {
        Object taken = contents;
        if (taken != null) {
            contents = null;
        }
        return taken;
    }

    @Override
    protected ActorRef deadLetters() {
        return recipient.node().system().classicSystem().deadLetters();
    }
}
