package io.drl.akka.differential;

import akka.actor.ActorPath;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.drl.akka.DRL;
import io.drl.akka.Untraced;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Spawns and watches a run's subject. It has the only reference, so a test acts on the subject through it. */
final class Parent extends AbstractBehavior<Object> {
    private final Run run;
    private Address subject;

    /** Runs in the parent's turn. */
    record Order(Consumer<Parent> action, @Untraced CompletableFuture<ActorPath> done) {}

    private final ActorPath path;

    private Parent(ActorContext<Object> context, Run run, Behavior<Object> program, Props props) {
        super(context);
        this.run = run;
        subject = run.mode == Mode.REFOB
                ? Address.of(DRL.context(context).spawnAnonymous(program, props))
                : Address.of(context.spawnAnonymous(program, props));
        path = subject.path();
        subject.watchFrom(context);
    }

    static Behavior<Object> create(Run run, Behavior<Object> program, Props props) {
        Behavior<Object> parent = Behaviors.setup(context -> new Parent(context, run, program, props));
        return switch (run.mode) {
            case ROOT -> parent;
            case SETUP_ALL -> DRL.setupAll(parent);
            default -> run.wrap(parent);
        };
    }

    Address subject() {
        return subject;
    }

    void letGo() {
        if (subject != null) {
            subject.unwatchFrom(getContext());
            subject = null;
        }
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Order.class, order -> {
                    order.action().accept(this);
                    order.done().complete(path);
                    return this;
                })
                .onSignal(Terminated.class, signal -> {
                    run.noteSignal("parent", getContext(), signal);
                    return this;
                })
                .build();
    }
}
