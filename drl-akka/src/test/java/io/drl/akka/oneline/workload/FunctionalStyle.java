package io.drl.akka.oneline.workload;

import akka.actor.typed.Behavior;
import akka.actor.typed.PreRestart;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;

/** An ordinary actor, as functions. */
final class FunctionalStyle {
    private FunctionalStyle() {}

    static Behavior<Message> create(Mind mind) {
        return Behaviors.receive(Message.class)
                .onAnyMessage(mind::onMessage)
                .onSignal(Terminated.class, mind::onTerminated)
                .onSignal(PreRestart.class, signal -> mind.onPreRestart())
                .build();
    }
}
