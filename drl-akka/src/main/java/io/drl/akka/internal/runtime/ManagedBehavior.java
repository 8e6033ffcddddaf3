package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.Signal;
import akka.actor.typed.Terminated;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.internal.bridge.Interpreter;

/** The interceptor: it runs the user's behavior with our context. */
final class ManagedBehavior<T> extends Interpreter<T> {
    private final ManagedContext<T> context;

    ManagedBehavior(Behavior<T> started, ManagedContext<T> context) {
        super(started);
        this.context = context;
    }

    @Override
    public Behavior<T> receive(TypedActorContext<T> akkaContext, T message) {
        Resident resident = context.running(this);
        boolean entered = resident.enterIfOutside();
        try {
            return interpretMessage(context, message);
        } finally {
            if (entered) {
                resident.leave();
            }
        }
    }

    @Override
    public Behavior<T> receiveSignal(TypedActorContext<T> akkaContext, Signal signal) {
        Resident resident = context.running(this);
        boolean entered = resident.enterIfOutside();
        try {
            if (signal instanceof Terminated terminated && resident.watches().wasCollected(terminated)) {
                return resident.watches().postpone(terminated)
                        ? Behaviors.same()
                        : interpretSignal(context, signal, true);
            }
            return interpretSignal(context, signal, false);
        } finally {
            if (entered) {
                resident.leave();
            }
        }
    }

    @Override
    public String toString() {
        return "DRL(" + nested() + ")";
    }
}
