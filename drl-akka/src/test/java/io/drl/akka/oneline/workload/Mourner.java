package io.drl.akka.oneline.workload;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;

/** An actor that notices its own end. */
final class Mourner {
    private Mourner() {}

    static Behavior<Message> create(World world, String knownName, Failure onFailure) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> Behaviors.withStash(Mind.STASH_SIZE, stash -> {
            Mind mind = new Mind(world, knownName, context, timers, stash, onFailure);
            return mind.stayAs(running(mind));
        })));
    }

    private static Behavior<Message> running(Mind mind) {
        World world = mind.world;
        String name = mind.name;
        world.census.handlesPostStop(name);
        return Behaviors.receive(Message.class)
                .onAnyMessage(mind::onMessage)
                .onSignal(Terminated.class, mind::onTerminated)
                .onSignal(PostStop.class, signal -> {
                    world.note(name + " gets PostStop");
                    return Behaviors.same();
                })
                .build();
    }
}
