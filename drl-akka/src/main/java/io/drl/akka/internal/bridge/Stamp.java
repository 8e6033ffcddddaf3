package io.drl.akka.internal.bridge;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.ActorRefProvider;
import akka.actor.InternalActorRef;
import akka.dispatch.sysmsg.SystemMessage;

/**
 * Rides beside a message as its classic sender, which Akka Typed leaves unused. Mailboxes, interceptors and dead
 * letters therefore see the user's own message. To anyone who looks, a stamp is the dead letter office, as the sender
 * of a typed message always is.
 */
@SuppressWarnings("serial")
public abstract class Stamp extends CellessRef {
    protected abstract ActorRef deadLetters();

    @Override
    public final ActorPath path() {
        return deadLetters().path();
    }

    @Override
    public final ActorRefProvider provider() {
        return ((InternalActorRef) deadLetters()).provider();
    }

    @Override
    public final void $bang(Object message, ActorRef sender) {
        deadLetters().tell(message, sender);
    }

    @Override
    public final void sendSystemMessage(SystemMessage message) {}
}
