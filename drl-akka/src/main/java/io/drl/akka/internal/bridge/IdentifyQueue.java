package io.drl.akka.internal.bridge;

import akka.actor.ActorIdentity;
import akka.actor.ActorRef;
import akka.actor.ActorSelectionMessage;
import akka.actor.Identify;
import akka.actor.NotInfluenceReceiveTimeout;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import akka.dispatch.MessageQueue;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Goes around a mailbox's queue and disguises each {@code Identify} that comes out, so that the {@link Shell} gets it.
 * Akka's cell would answer it unseen, with the real reference.
 */
record IdentifyQueue(MessageQueue queue) implements MessageQueue {
    private static final Field QUEUE = Fields.writable(Mailbox.class, "messageQueue");

    /** An {@code Identify}. */
    record Question(Object id) implements NotInfluenceReceiveTimeout {
        /** Answers with the actor's reference, or with null for one that is gone. */
        void answer(ActorRef asker, @Nullable ActorRef actor) {
            asker.tell(new ActorIdentity(id, Option.apply(actor)), actor);
        }
    }

    /** For the actor's own turn. Senders may go on using the queue inside. */
    static void install(Mailbox mailbox) {
        if (Fields.get(QUEUE, mailbox) instanceof MessageQueue own && !(own instanceof IdentifyQueue)) {
            Fields.set(QUEUE, mailbox, new IdentifyQueue(own));
        }
    }

    @Override
    public @Nullable Envelope dequeue() {
        Envelope next = queue.dequeue();
        Object message = next == null ? null : next.message();
        if (message instanceof ActorSelectionMessage selected
                && selected.elements().isEmpty()) {
            message = selected.msg();
        }
        return next != null && message instanceof Identify identify
                ? next.copy(new Question(identify.messageId()), next.sender())
                : next;
    }

    @Override
    public void enqueue(ActorRef receiver, Envelope handle) {
        queue.enqueue(receiver, handle);
    }

    @Override
    public int numberOfMessages() {
        return queue.numberOfMessages();
    }

    @Override
    public boolean hasMessages() {
        return queue.hasMessages();
    }

    @Override
    public void cleanUp(ActorRef owner, MessageQueue deadLetters) {
        queue.cleanUp(owner, deadLetters);
    }
}
