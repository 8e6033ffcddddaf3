package io.drl.akka.internal.actor;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import io.drl.akka.Refob;
import io.drl.akka.internal.bridge.LeasedRef;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Outbox;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A managed actor as others see it. One object is both its name in the protocol and every tracked refob to it. */
public abstract class Target<T> extends ActorName implements Refob<T>, Unserializable {
    /** Hands each control to its target. */
    public static final Outbox OUTBOX = (target, control) -> ((Target<?>) target).post(control);

    /** Set once a refob to this actor has gone outside (rule Out), after which anyone may use it. */
    private volatile boolean receptionist;

    /** Set once one has gone through a forwarder. Anyone may then use it too, but that keeps the actor for good. */
    private volatile boolean forwarded;

    protected Target() {
        super(ThreadLocalRandom.current().nextInt());
    }

    /** The actor that a tracked refob holds, or null for any other object. */
    public static @Nullable Target<?> behind(@Nullable Object refob) {
        return refob instanceof Target<?> target
                ? target
                : refob instanceof AdapterRefob<?> adapter ? adapter.owner() : null;
    }

    /** The node that this object belongs to. */
    public abstract LocalNode node();

    /** The actor's real reference, which must not reach a user. */
    public abstract ActorRef ref();

    /** Sends an application message, and with it the envelope if there is one. */
    protected abstract void deliver(Object message, @Nullable Envelope envelope);

    /** As {@link #deliver}, for a message to this actor's message adapter. */
    protected void deliverThrough(ActorRef adapter, Object message, @Nullable Envelope envelope) {
        reply(adapter, message, envelope);
    }

    /** Sends a control, behind all that were posted before. */
    public abstract void post(Control control);

    /** Gives the actor the refobs in an envelope, then sends the answer to one of its asks to {@code promise}. */
    protected abstract void reply(ActorRef promise, Object message, @Nullable Envelope envelope);

    /** Who owns the refobs in a message to this actor while it is on its way. */
    protected ActorName ownerOfPassed() {
        return this;
    }

    /** The incarnation that a message for this root goes to now. */
    protected Target<T> current() {
        return this;
    }

    /** Called when a local actor has sent this one's refob to an external actor. */
    protected void sentOut(Refob<?> sender, Refob<?> recipient) {}

    /** A lease that keeps this actor while a holder's message is with a forwarder. Null if there can be none. */
    public @Nullable LeasedRef lend(ActorState holder) {
        return null;
    }

    /** Gives a refob to a local actor that does not hold this one, while the caller has a lease. */
    public void grantTo(ActorState owner) {}

    /** Makes this a receptionist, for a caller that does not hold it, unless it has been collected. */
    public void openForGood() {}

    /** Called when a local actor begins to watch this one. */
    public void watched() {}

    /** Whether the collector ended this watched actor, which has terminated. Another node may have yet to say. */
    public CompletableFuture<Boolean> endedByCollection() {
        return CompletableFuture.completedFuture(mayBeCondemned());
    }

    /** What to hand out for this actor's real reference or its adapter's, to a caller that holds it or needs no hold. */
    protected abstract <U> akka.actor.typed.ActorRef<U> exposeHeld(ActorRef real, @Nullable ActorState holder);

    /** Whether the actor has been, or may have been, judged to be garbage. */
    public abstract boolean mayBeCondemned();

    public final boolean isReceptionist() {
        return receptionist;
    }

    public final boolean isForwarded() {
        return forwarded;
    }

    public final void forwarded() {
        forwarded = true;
    }

    public final void becomeReceptionist() {
        receptionist = true;
    }

    @Override
    public final void tell(T message) {
        Sender.tell(this, null, message);
    }

    @Override
    public final akka.actor.typed.ActorRef<T> expose() {
        return exposeHeld(ref(), Sender.holderOf(this, "expose"));
    }

    @Override
    public final ActorPath path() {
        return ref().path();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other || Refobs.equal(this, other);
    }

    @Override
    public final int hashCode() {
        return Refobs.hash(this);
    }

    @Override
    public final String toString() {
        return Refobs.describe(this);
    }
}
