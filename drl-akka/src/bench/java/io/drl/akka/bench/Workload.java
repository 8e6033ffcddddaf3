package io.drl.akka.bench;

import java.util.function.Consumer;

/** A program that sends one number to the actor that began it, and the number that is right. */
public enum Workload {
    PING_PONG(actors -> Messaging.pingPong(actors, 500_000), 500_000),
    REPLY_TO(actors -> Messaging.replyTo(actors, 500_000), 500_000),
    FLOOD(actors -> Messaging.flood(actors, 2_000_000), 2_000_000),
    TREE(actors -> Spawning.tree(actors, 16), 65_535),
    FIBONACCI(actors -> Spawning.fibonacci(actors, 23), 28_657),
    N_QUEENS(actors -> Queens.solve(actors, 13, 20), 73_712),
    QUICKSORT(actors -> Spawning.quicksort(actors, 2_000_000), 2_000_000),
    THREAD_RING(actors -> Messaging.ring(actors, 100, 1_000_000), 1_000_000),
    CHAMENEOS(actors -> Meetings.chameneos(actors, 100, 250_000), 500_000),
    BIG(actors -> Meetings.big(actors, 120, 4_000), 480_000);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Consumer<Actors> program;

    final long expected;

    Workload(Consumer<Actors> program, long expected) {
        this.program = program;
        this.expected = expected;
    }

    void begin(Actors actors) {
        program.accept(actors);
    }
}
