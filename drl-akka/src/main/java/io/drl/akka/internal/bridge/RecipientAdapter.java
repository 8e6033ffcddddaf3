package io.drl.akka.internal.bridge;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.ActorRefProvider;
import akka.actor.Address;
import akka.actor.RootActorPath;
import akka.actor.typed.RecipientRef;
import akka.actor.typed.internal.InternalRecipientRef;
import akka.dispatch.sysmsg.SystemMessage;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** An {@code ActorRef} for a recipient that is no actor, such as an {@code EntityRef}. */
@SuppressWarnings("serial")
public final class RecipientAdapter extends CellessRef {
    private static final ActorPath ROOT = new RootActorPath(new Address("akka", "recipients"), "/");

    private final RecipientRef<Object> recipient;

    private RecipientAdapter(RecipientRef<Object> recipient) {
        this.recipient = recipient;
    }

    @SuppressWarnings("unchecked")
    public static <T> akka.actor.typed.ActorRef<T> of(RecipientRef<T> recipient) {
        return recipient instanceof akka.actor.typed.ActorRef<T> actor
                ? actor
                : Refs.typed(new RecipientAdapter((RecipientRef<Object>) recipient));
    }

    @Override
    public void $bang(Object message, ActorRef sender) {
        recipient.tell(message);
    }

    /** Made up from the recipient's text, which for an entity has its type and id, so that equal ones are equal. */
    @Override
    public ActorPath path() {
        if (Callers.isWritingPath()) {
            throw new IllegalStateException(
                    "DRL: " + recipient + " is no actor, and cannot be serialized. Send the entity's id.");
        }
        return ROOT.child(URLEncoder.encode(recipient.toString(), StandardCharsets.UTF_8));
    }

    @Override
    public ActorRefProvider provider() {
        return ((InternalRecipientRef<?>) recipient).provider();
    }

    @Override
    public void sendSystemMessage(SystemMessage message) {
        throw new IllegalArgumentException("DRL: " + recipient + " is no actor, and cannot be watched.");
    }
}
