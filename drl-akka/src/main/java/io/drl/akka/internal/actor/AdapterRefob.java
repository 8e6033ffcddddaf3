package io.drl.akka.internal.actor;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import io.drl.akka.Refob;
import org.jspecify.annotations.Nullable;

/** A refob to a message adapter. To the protocol it is one to the adapter's actor. */
public final class AdapterRefob<T> implements Refob<T>, Unserializable {
    // Transient, or Jackson would fail in them before it gets to our error.
    private final transient Target<?> owner;
    private final transient ActorRef adapter;

    /** The adapter is Akka's real reference. */
    public AdapterRefob(Target<?> owner, ActorRef adapter) {
        this.owner = owner;
        this.adapter = adapter;
    }

    public Target<?> owner() {
        return owner;
    }

    public ActorRef ref() {
        return adapter;
    }

    @Override
    public void tell(T message) {
        Sender.tell(owner, adapter, message);
    }

    @Override
    public ActorPath path() {
        return adapter.path();
    }

    @Override
    public akka.actor.typed.ActorRef<T> expose() {
        return owner.exposeHeld(adapter, Sender.holderOf(owner, "expose"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return Refobs.equal(this, other);
    }

    @Override
    public int hashCode() {
        return Refobs.hash(this);
    }

    @Override
    public String toString() {
        return Refobs.describe(this);
    }
}
