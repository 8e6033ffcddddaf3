package io.drl.akka.differential;

import akka.actor.ActorPath;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import java.time.Duration;
import java.util.function.Function;

/** A plain reference or a refob, so that one program can be run with either. */
record Address(ActorRef<Object> plain, Refob<Object> refob) {
    static Address of(ActorRef<Object> plain) {
        return new Address(plain, null);
    }

    static Address of(Refob<Object> refob) {
        return new Address(null, refob);
    }

    void tell(Object message) {
        if (plain != null) {
            plain.tell(message);
        } else {
            refob.tell(message);
        }
    }

    ActorRef<Object> expose() {
        return plain != null ? plain : refob.expose();
    }

    ActorPath path() {
        return plain != null ? plain.path() : refob.path();
    }

    /** Akka's own watch, or the one for refobs. */
    void watchFrom(ActorContext<Object> watcher) {
        if (plain != null) {
            watcher.watch(plain);
        } else {
            DRL.context(watcher).watch(refob);
        }
    }

    void watchFrom(ActorContext<Object> watcher, Object message) {
        if (plain != null) {
            watcher.watchWith(plain, message);
        } else {
            DRL.context(watcher).watchWith(refob, message);
        }
    }

    void unwatchFrom(ActorContext<Object> watcher) {
        if (plain != null) {
            watcher.unwatch(plain);
        } else {
            DRL.context(watcher).unwatch(refob);
        }
    }

    void stopFrom(ActorContext<Object> parent) {
        if (plain != null) {
            parent.stop(plain);
        } else {
            DRL.context(parent).stop(refob);
        }
    }

    /** Asks with a timeout of one second. The asker gets the reply, or the name of the failure. */
    void askFrom(ActorContext<Object> asker, Function<Address, Object> request) {
        Duration timeout = Duration.ofSeconds(1);
        if (plain != null) {
            asker.ask(Object.class, plain, timeout, replyTo -> request.apply(of(replyTo)), Run::outcome);
        } else {
            DRL.context(asker).ask(Object.class, refob, timeout, replyTo -> request.apply(of(replyTo)), Run::outcome);
        }
    }

    /** As {@link #askFrom}, for a reply that is a {@link StatusReply}. */
    @SuppressWarnings("unchecked")
    void askWithStatusFrom(ActorContext<Object> asker, Function<Address, Object> request) {
        Duration timeout = Duration.ofSeconds(1);
        if (plain != null) {
            asker.askWithStatus(
                    Object.class, plain, timeout, replyTo -> request.apply(of(replyTo.unsafeUpcast())), Run::outcome);
        } else {
            DRL.context(asker)
                    .askWithStatus(
                            Object.class,
                            refob,
                            timeout,
                            replyTo -> request.apply(of((Refob<Object>) (Refob<?>) replyTo)),
                            Run::outcome);
        }
    }

    @Override
    public String toString() {
        return path().toString();
    }
}
