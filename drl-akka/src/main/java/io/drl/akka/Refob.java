package io.drl.akka;

import akka.actor.ActorPath;
import akka.actor.typed.ActorRef;
import akka.actor.typed.RecipientRef;
import io.drl.akka.internal.actor.Refobs;
import io.drl.akka.internal.bridge.RecipientAdapter;
import io.drl.akka.internal.node.RootRefobs;
import java.util.Objects;

/**
 * A reference to an actor that the collector can see. An actor stays as long as a live actor holds a refob to it.
 *
 * <p>A refob is immutable, and refobs to one actor are equal. A managed actor <em>holds</em> the refobs that it got
 * from {@code spawn}, in a message sent through a refob, or in the behavior that it was spawned with, for as long as
 * its state leads to them. Only the holder may use a refob, and only during its own turn; any other use throws an
 * {@link IllegalStateException}, which is also logged. Refobs from {@link #root} and {@link #external}, and those that
 * were sent to an external actor, may be used by anyone on any thread.
 *
 * <p>It is deliberately no {@link ActorRef}, so that it cannot slip into code that the collector does not see. Do not
 * implement this interface.
 *
 * @param <T> the messages that the actor accepts
 */
public interface Refob<T> {
    /**
     * A refob to a managed root: a managed actor that unmanaged code started, on any node. Anyone may use it, and the
     * refobs sent through it stay tracked. If the actor is still starting and its behavior does not show whether it is
     * managed, one of your own threads waits
     * for it to start. An actor does not wait, and takes it for a root.
     *
     * @param root the root's own reference
     * @throws IllegalArgumentException if it is a router, a proxy, or any other local actor that is no managed root;
     *     a remote one is refused when a message arrives
     */
    static <T> Refob<T> root(ActorRef<T> root) {
        return RootRefobs.of(root);
    }

    /**
     * A refob to an actor outside DRL. Anyone may use it. An actor whose refob is sent through it is never collected,
     * unless it is one of Akka's forwarders: see {@link #external(RecipientRef)}.
     */
    static <T> Refob<T> external(ActorRef<T> actor) {
        return Refobs.external(actor);
    }

    /**
     * A refob to any recipient, such as an {@code EntityRef}. Anyone may use it.
     *
     * <p>The refobs sent through an {@code EntityRef}, a shard region, a singleton proxy or a router stay tracked: the
     * managed actor that gets the message in the end holds them. If none does, their actors are never collected. A refob
     * to a recipient that is no actor cannot be watched or serialized.
     */
    static <T> Refob<T> external(RecipientRef<T> recipient) {
        return Refobs.external(RecipientAdapter.of(Objects.requireNonNull(recipient, "recipient")));
    }

    /**
     * Sends a message. The recipient gets its own hold on every refob in it.
     *
     * @throws IllegalStateException if the caller does not hold this refob, or one in the message
     */
    void tell(T message);

    /** {@link #tell} for Scala 2, which calls it {@code !}. */
    default void $bang(T message) {
        tell(message);
    }

    /** The actor's path, which keeps nothing alive. Any thread may call this. */
    ActorPath path();

    /** This refob, for a subset of the messages. Any thread may call this. */
    @SuppressWarnings("unchecked")
    default <U extends T> Refob<U> narrow() {
        return (Refob<U>) this;
    }

    /**
     * A plain reference, for code outside DRL. The actor stays until no node can reach that reference. If the reference is
     * persisted or turned into text, or goes to a node that runs no collector, the actor stays for good.
     *
     * @throws IllegalStateException if the caller does not hold this refob
     */
    ActorRef<T> expose();
}
