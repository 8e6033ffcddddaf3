package io.drl.akka.bench;

import java.util.function.Consumer;

/** A program that sends one number to the actor that began it, and the number that is right. */
public enum Workload {
    PING_PONG("Ping-pong", false, actors -> Messaging.pingPong(actors, 250_000), 250_000),
    REPLY_TO("Ping-pong with replyTo", false, actors -> Messaging.replyTo(actors, 250_000), 250_000),
    FLOOD("Flooded counter", false, actors -> Messaging.flood(actors, 1_000_000), 1_000_000),
    TREE("Spawn tree", false, actors -> Spawning.tree(actors, 16), 65_535),
    FIBONACCI("Fibonacci", true, actors -> Spawning.fibonacci(actors, 23), 28_657),
    N_QUEENS("N-Queens", true, actors -> Queens.solve(actors, 12, 20), 14_200),
    QUICKSORT("Quicksort", true, actors -> Spawning.quicksort(actors, 1_000_000), 1_000_000),
    THREAD_RING("Thread ring", true, actors -> Messaging.ring(actors, 100, 500_000), 500_000),
    CHAMENEOS("Chameneos", true, actors -> Meetings.chameneos(actors, 100, 200_000), 400_000),
    BIG("Big", true, actors -> Meetings.big(actors, 120, 5_000), 600_000);

    final String title;

    private final boolean savina;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Consumer<Actors> program;

    final long expected;

    Workload(String title, boolean savina, Consumer<Actors> program, long expected) {
        this.title = title;
        this.savina = savina;
        this.program = program;
        this.expected = expected;
    }

    boolean isSavina() {
        return savina;
    }

    void begin(Actors actors) {
        program.accept(actors);
    }
}
