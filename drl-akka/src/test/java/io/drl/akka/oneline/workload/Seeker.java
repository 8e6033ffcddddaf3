package io.drl.akka.oneline.workload;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.List;

/** A parent that now and then finds a child by its name. */
final class Seeker extends AbstractBehavior<Message> {
    private final Mind mind;

    static Behavior<Message> create(World world, String knownName, Failure onFailure) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> Behaviors.withStash(Mind.STASH_SIZE, stash -> {
            Mind mind = new Mind(world, knownName, context, timers, stash, onFailure);
            return mind.stayAs(new Seeker(mind));
        })));
    }

    private Seeker(Mind mind) {
        super(mind.context);
        this.mind = mind;
        mind.world.census.looksChildrenUp(mind.name);
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Message.Walk.class, walk -> walk.seed() % 3 == 0, this::seek)
                .onAnyMessage(mind::onMessage)
                .onSignal(Terminated.class, mind::onTerminated)
                .build();
    }

    private Behavior<Message> seek(Message.Walk walk) {
        List<String> names = getContext().getChildren().stream()
                .map(child -> child.path().name())
                .sorted()
                .toList();
        mind.world.note(mind.name + " finds " + names);
        if (!names.isEmpty()) {
            ActorRef<Void> child = getContext()
                    .getChild(names.get(Math.floorMod(walk.seed() >> 8, names.size())))
                    .orElseThrow();
            mind.keep(Handle.of(child));
        }
        return mind.onMessage(walk);
    }
}
