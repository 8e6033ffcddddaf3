package io.drl.akka.internal.actor;

import akka.actor.ActorPath;
import akka.actor.typed.ActorRef;
import io.drl.akka.Refob;
import io.drl.akka.internal.bridge.Refs;
import org.jspecify.annotations.Nullable;

/** A refob that anyone may use, because it keeps nothing alive. Its messages are not counted (rule In). */
public abstract sealed class OpenRefob<T> implements Refob<T>, Unserializable {
    @Override
    public final boolean equals(@Nullable Object other) {
        return Refobs.equal(this, other);
    }

    @Override
    public final int hashCode() {
        return Refobs.hash(this);
    }

    @Override
    public final String toString() {
        return Refobs.describe(this);
    }

    /** To an actor outside DRL. */
    public static final class External<T> extends OpenRefob<T> {
        private final ActorRef<T> actor;

        public External(ActorRef<T> actor) {
            this.actor = actor;
        }

        @Override
        public void tell(T message) {
            Sender.out(this, Refs.real(actor), message);
            actor.tell(message);
        }

        @Override
        public ActorPath path() {
            // An ActorSystem stands for its guardian, but gives a path without that actor's uid.
            akka.actor.ActorRef real = Refs.real(actor);
            return real == null ? actor.path() : real.path();
        }

        @Override
        public ActorRef<T> expose() {
            return actor;
        }
    }

    /** To a managed root. */
    public static final class Root<T> extends OpenRefob<T> {
        private final Target<T> root;

        public Root(Target<T> root) {
            this.root = root;
        }

        public Target<T> root() {
            return root;
        }

        @Override
        public void tell(T message) {
            Target<T> recipient = Sender.seenFromHere(root).current();
            recipient.deliver(message, Sender.uncounted(recipient, message));
        }

        @Override
        public ActorPath path() {
            return root.path();
        }

        @Override
        public ActorRef<T> expose() {
            return root.exposeHeld(root.ref(), null);
        }
    }

    /** To the temporary actor of an ask. The refobs in the reply go to the asker, which is alive while it waits. */
    public static final class Reply<T> extends OpenRefob<T> {
        private final akka.actor.ActorRef promise;
        private final Target<?> asker;

        public Reply(akka.actor.ActorRef promise, Target<?> asker) {
            this.promise = promise;
            this.asker = asker;
        }

        public Target<?> asker() {
            return asker;
        }

        @Override
        public void tell(T message) {
            asker.reply(promise, message, Sender.uncounted(asker, message));
        }

        @Override
        public ActorPath path() {
            return promise.path();
        }

        @Override
        public ActorRef<T> expose() {
            return Refs.typed(promise);
        }
    }
}
