package io.drl.akka.internal.aggregate;

import akka.actor.ActorPaths;
import akka.actor.EmptyLocalActorRef;
import akka.actor.typed.ActorRef;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.protocol.Knowledge;

/** An actor on a {@link FakeHost}, as others see it. It is never parked or exposed. */
final class FakeActor extends LocalActor<Object> {
    /** Unlike {@link #state()}, this outlasts the actor. */
    final FakeState inside;

    private final FakeHost host;

    private FakeActor(FakeHost host, String name, FakeActor parent) {
        super(host.node, parent == null, false);
        this.host = host;
        // Only its path is ever used.
        bind(new EmptyLocalActorRef(null, ActorPaths.fromString("akka://fake/user/" + name), null));
        inside = new FakeState(host, this, parent == null ? new Knowledge(this) : Knowledge.spawned(this, parent));
        started(inside);
        host.node.dirty().add(this);
    }

    static FakeActor root(FakeHost host) {
        return new FakeActor(host, "root", null);
    }

    /** Spawns a child and keeps it, in a turn of its own. */
    FakeActor spawn(String name) {
        FakeActor child = new FakeActor(host, name, this);
        act(() -> {
            inside.knowledge().spawn(child);
            inside.kept.add(child);
        });
        return child;
    }

    /** Runs the code as if it handled a message. */
    void act(Runnable code) {
        inside.turn(null, code);
    }

    /** Sends a message that the protocol does not count, as a plain ActorRef would. */
    void tellFromOutside(Object message) {
        deliver(message, null);
    }

    @Override
    public void deliver(Object message, Envelope envelope) {
        inside.enqueue(message, envelope);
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
}
