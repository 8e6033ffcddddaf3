package io.drl.akka.oneline.workload;

import akka.actor.typed.PreRestart;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.Receive;

/** An ordinary actor, as a class. */
final class ObjectStyle extends AbstractBehavior<Message> {
    private final Mind mind;

    ObjectStyle(Mind mind) {
        super(mind.context);
        this.mind = mind;
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(mind::onMessage)
                .onSignal(Terminated.class, mind::onTerminated)
                .onSignal(PreRestart.class, signal -> mind.onPreRestart())
                .build();
    }
}
