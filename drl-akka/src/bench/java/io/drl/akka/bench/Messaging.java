package io.drl.akka.bench;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;

/** Workloads of a few actors and many messages. The actor that began one stops the others by stopping. */
final class Messaging {
    private Messaging() {}

    private record Meet(Object other) {}

    private record Ball(int hits) {}

    private record Request(int number, Object replyTo) {}

    /** A ring of two, in which each round trip is two hops. */
    static void pingPong(Actors top, int roundTrips) {
        ring(top, 2, 2 * roundTrips, roundTrips);
    }

    static void ring(Actors top, int size, int hops) {
        ring(top, size, hops, hops);
    }

    private static void ring(Actors top, int size, int hops, long answer) {
        Object client = top.self();
        Object[] members = new Object[size];
        for (int i = 0; i < size; i++) {
            members[i] = top.spawn(actors ->
                    Behaviors.receiveMessage(meet -> passing(actors, ((Meet) meet).other(), hops, client, answer)));
        }
        for (int i = 0; i < size; i++) {
            top.tell(members[i], new Meet(members[(i + 1) % size]));
        }
        top.tell(members[0], new Ball(0));
    }

    private static Behavior<Object> passing(Actors actors, Object next, int hops, Object client, long answer) {
        return Behaviors.receiveMessage(message -> {
            int hits = ((Ball) message).hits();
            if (hits == hops) {
                actors.tell(client, answer);
            } else {
                actors.tell(next, new Ball(hits + 1));
            }
            return Behaviors.same();
        });
    }

    static void replyTo(Actors top, int roundTrips) {
        Object client = top.self();
        Actors.Program player = actors -> Behaviors.receiveMessage(message -> {
            Request request = (Request) message;
            if (request.number() == 2 * roundTrips) {
                actors.tell(client, (long) roundTrips);
            } else {
                actors.tell(request.replyTo(), new Request(request.number() + 1, actors.self()));
            }
            return Behaviors.same();
        });
        top.tell(top.spawn(player), new Request(0, top.spawn(player)));
    }

    static void flood(Actors top, int messages) {
        Object client = top.self();
        Object counter = top.spawn(actors -> {
            long[] count = {0};
            return Behaviors.receiveMessage(message -> {
                if (++count[0] == messages) {
                    actors.tell(client, count[0]);
                }
                return Behaviors.same();
            });
        });
        top.spawn(actors -> {
            Ball ball = new Ball(0);
            for (int i = 0; i < messages; i++) {
                actors.tell(counter, ball);
            }
            return Behaviors.empty();
        });
    }
}
