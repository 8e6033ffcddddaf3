package io.drl.akka.oneline.workload;

import akka.actor.typed.ActorRef;
import java.util.List;
import java.util.SplittableRandom;

/** The part of a program that is outside its actors, and starts each walk. */
final class Program {
    private static final int MOST_HOPS = 8;

    final ActorRef<Message> top;

    private final World world;
    private final SplittableRandom dice;

    Program(World world, ActorRef<Message> top, long seed) {
        this.world = world;
        this.top = top;
        dice = new SplittableRandom(seed);
    }

    void step() {
        List<World.Door> doors = doors();
        // The more doors there are, the sooner one is used, so most stay open for a few collections.
        if (dice.nextInt(12) < doors.size()) {
            world.enter(doors.get(dice.nextInt(doors.size())), walk(dice.nextInt(MOST_HOPS)));
        } else {
            top.tell(walk(1 + dice.nextInt(MOST_HOPS)));
        }
    }

    /** Uses up a door, if one is left. */
    void windDown() {
        doors().stream().findFirst().ifPresent(door -> world.enter(door, walk(0)));
    }

    private List<World.Door> doors() {
        return world.doorsOf(top.path().name());
    }

    private Message.Walk walk(int hops) {
        World shared = world;
        return new Message.Walk(dice.nextLong(), hops, List.of(), (seed, name) -> Species.create(shared, seed, name));
    }
}
