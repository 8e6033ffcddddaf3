package io.drl.akka.bench;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Workloads in which many actors hand each other references. */
final class Meetings {
    private Meetings() {}

    private record Seek(int colour, Object creature) {}

    private record Change(int colour) {}

    private record Fade() {}

    private record Everyone(List<Object> all) {}

    private record Ping(Object replyTo) {}

    private record Pong() {}

    /** Creatures meet in pairs at a mall and change colour. Answers with the sum of their meetings. */
    static void chameneos(Actors top, int creatures, int meetings) {
        Object tally = tally(top, creatures);
        Object mall = top.spawn(actors -> mall(actors, meetings));
        for (int i = 0; i < creatures; i++) {
            int colour = i % 3;
            top.spawn(actors -> creature(actors, colour, mall, tally));
        }
    }

    private static Object tally(Actors top, int parts) {
        Object client = top.self();
        return top.spawn(actors -> Spawning.adding(actors, client, 0, parts));
    }

    private static Behavior<Object> mall(Actors actors, int meetings) {
        int[] left = {meetings};
        Object[] waiting = {null};
        return Behaviors.receiveMessage(message -> {
            Seek seek = (Seek) message;
            if (left[0] == 0) {
                actors.tell(seek.creature(), new Fade());
            } else if (waiting[0] == null) {
                waiting[0] = seek.creature();
            } else {
                left[0]--;
                actors.tell(waiting[0], seek);
                waiting[0] = null;
            }
            return Behaviors.same();
        });
    }

    private static Behavior<Object> creature(Actors actors, int first, Object mall, Object tally) {
        int[] colour = {first};
        long[] met = {0};
        actors.tell(mall, new Seek(first, actors.self()));
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Seek other) {
                colour[0] = (6 - colour[0] - other.colour()) % 3;
                actors.tell(other.creature(), new Change(colour[0]));
            } else if (message instanceof Change change) {
                colour[0] = change.colour();
            } else {
                actors.tell(tally, met[0]);
                return actors.done();
            }
            met[0]++;
            actors.tell(mall, new Seek(colour[0], actors.self()));
            return Behaviors.same();
        });
    }

    /** Every actor pings random others, one at a time. Answers with the number of pongs. */
    static void big(Actors top, int size, int pings) {
        Object tally = tally(top, size);
        List<Object> all = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int seed = i;
            all.add(top.spawn(actors -> pinger(actors, seed, pings, tally)));
        }
        all.forEach(member -> top.tell(member, new Everyone(all)));
    }

    private static Behavior<Object> pinger(Actors actors, int seed, int pings, Object tally) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Object> all = new ArrayList<>();
        long[] pongs = {0};
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Ping ping) {
                actors.tell(ping.replyTo(), new Pong());
                return Behaviors.same();
            }
            if (message instanceof Everyone everyone) {
                all.addAll(everyone.all());
            } else if (++pongs[0] == pings) {
                actors.tell(tally, pongs[0]);
                return Behaviors.same();
            }
            actors.tell(all.get(random.nextInt(all.size())), new Ping(actors.self()));
            return Behaviors.same();
        });
    }
}
