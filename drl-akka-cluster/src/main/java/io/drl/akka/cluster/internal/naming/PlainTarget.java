package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.protocol.Control;
import org.jspecify.annotations.Nullable;

/** A target that is only a reference: it keeps no knowledge, and what is sent to it goes as a plain message. */
abstract class PlainTarget<T> extends Target<T> {
    private final LocalNode node;
    private final ActorRef ref;

    PlainTarget(LocalNode node, ActorRef ref) {
        this.node = node;
        this.ref = ref;
    }

    @Override
    public final LocalNode node() {
        return node;
    }

    @Override
    public final ActorRef ref() {
        return ref;
    }

    @Override
    protected void deliver(Object message, @Nullable Envelope envelope) {
        ref.tell(message, ActorRef.noSender());
    }

    @Override
    protected final void reply(ActorRef promise, Object message, @Nullable Envelope envelope) {
        promise.tell(message, ActorRef.noSender());
    }

    @Override
    public final void post(Control control) {}

    @Override
    protected final <U> akka.actor.typed.ActorRef<U> exposeHeld(ActorRef real, @Nullable ActorState holder) {
        return Refs.typed(real);
    }

    @Override
    public final boolean mayBeCondemned() {
        return false;
    }
}
