package io.drl.akka.internal.races;

import akka.actor.typed.ActorRef;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.bridge.Host;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** An actor with no code and no lease. It starts dirty and off the schedule, as it is during a visit. */
public class StubActor extends LocalActor<Object> {
    public StubActor(LocalNode node, Host.Cell cell) {
        super(node, false, false);
        started(new State(this, cell));
    }

    /** Gives it an owner, so that it is not simple garbage. */
    public final StubActor held() {
        state().knowledge().grant(ActorName.OUTSIDE);
        return this;
    }

    /** Empties the node's queue of dirty actors. */
    public static List<LocalActor<?>> takeDirty(LocalNode node) {
        List<LocalActor<?>> dirty = new ArrayList<>();
        node.dirty().drain(dirty::add);
        return dirty;
    }

    @Override
    protected void holdIfParked() {}

    @Override
    protected boolean holdState() {
        return true;
    }

    @Override
    public Object deposit(Object object, boolean outlastsActor) {
        return object;
    }

    @Override
    protected <U> ActorRef<U> exposeHeld(akka.actor.ActorRef real, ActorState holder) {
        throw new UnsupportedOperationException();
    }

    private static final class State extends ActorState {
        State(StubActor actor, Host.Cell cell) {
            super(actor, new Knowledge(actor));
            runIn(cell);
        }

        @Override
        protected void released() {}

        @Override
        public void forEachRoot(BiConsumer<String, Object> action) {}
    }
}
