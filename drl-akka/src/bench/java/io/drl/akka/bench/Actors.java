package io.drl.akka.bench;

import akka.actor.typed.Behavior;

/**
 * What a benchmark's actor can do, so that one program runs in every {@link Variant}. A reference is an {@code
 * ActorRef} or a {@code Refob}. A JVM loads one implementation, so the calls cost nothing.
 */
public interface Actors {
    /** An actor's setup. */
    interface Program {
        Behavior<Object> start(Actors actors);
    }

    Object self();

    Object spawn(Program program);

    void tell(Object reference, Object message);

    /** The behavior of an actor whose work is over: it stops by hand, or waits to be collected. */
    Behavior<Object> done();
}
