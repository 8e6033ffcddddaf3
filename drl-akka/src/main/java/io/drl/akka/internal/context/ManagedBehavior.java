package io.drl.akka.internal.context;

import akka.actor.typed.Behavior;
import akka.actor.typed.Signal;
import akka.actor.typed.Terminated;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.internal.actor.BehaviorNames;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.bridge.Interpreter;
import io.drl.akka.internal.bridge.Layer;

/** The interceptor: it runs the user's behavior with our context. */
final class ManagedBehavior<T> extends Interpreter<T> {
    private final ManagedContext<T> context;

    ManagedBehavior(Behavior<T> started, ManagedContext<T> context) {
        super(started);
        this.context = context;
    }

    @Override
    public Behavior<T> receive(TypedActorContext<T> akkaContext, T message) {
        ManagedActor state = context.running(this);
        boolean entered = state.enterIfOutside();
        try {
            return interpretMessage(context, message);
        } finally {
            if (entered) {
                state.leave();
            }
        }
    }

    @Override
    protected Behavior<T> receive(T message) {
        context.running(this);
        return interpretMessage(context, message);
    }

    @Override
    public Behavior<T> receiveSignal(TypedActorContext<T> akkaContext, Signal signal) {
        ManagedActor state = context.running(this);
        boolean entered = state.enterIfOutside();
        try {
            return deliver(state, signal, optional -> interpretSignal(context, signal, optional));
        } finally {
            if (entered) {
                state.leave();
            }
        }
    }

    /** The same behavior, for a root that has other interceptors around it. */
    Behavior<T> asLayer() {
        return new ManagedLayer<>(context).around(nested());
    }

    private interface Delivery<T> {
        Behavior<T> interpret(boolean optional);
    }

    private static <T> Behavior<T> deliver(ManagedActor state, Signal signal, Delivery<T> delivery) {
        if (!(signal instanceof Terminated terminated)) {
            return delivery.interpret(false);
        }
        return switch (state.watches().deliveryOf(terminated)) {
            case AS_USUAL -> delivery.interpret(false);
            case WITHOUT_DEATH_PACT -> delivery.interpret(true);
            case LATER -> Behaviors.same();
        };
    }

    @Override
    public String toString() {
        return "DRL(" + nested() + ")";
    }

    private static final class ManagedLayer<T> extends Layer<T> {
        private final ManagedContext<T> context;
        private boolean warned;

        ManagedLayer(ManagedContext<T> context) {
            this.context = context;
        }

        @Override
        public Behavior<T> aroundReceive(TypedActorContext<T> akkaContext, T message, ReceiveTarget<T> target) {
            boolean entered = context.state().enterIfOutside();
            try {
                return interpretMessage(contextFor(target, akkaContext), message, target);
            } finally {
                leaveIf(entered);
            }
        }

        @Override
        public Behavior<T> aroundSignal(TypedActorContext<T> akkaContext, Signal signal, SignalTarget<T> target) {
            boolean entered = context.state().enterIfOutside();
            try {
                return deliver(
                        context.state(),
                        signal,
                        optional -> interpretSignal(contextFor(target, akkaContext), signal, optional, target));
            } finally {
                leaveIf(entered);
            }
        }

        private TypedActorContext<T> contextFor(Object target, TypedActorContext<T> akkaContext) {
            if (!insistsOn(akkaContext, target)) {
                return context;
            }
            ManagedActor state = context.state();
            if (!warned && state.node().isFirstWarning("inside setup " + BehaviorNames.of(state))) {
                Problems.wrapperInsideSetup(state.actor().path(), state.managesAll() ? "DRL.setupAll" : "DRL.setup");
            }
            warned = true;
            return akkaContext;
        }

        private void leaveIf(boolean entered) {
            if (entered) {
                context.state().leave();
            }
        }

        @Override
        public String toString() {
            return "DRL";
        }
    }
}
