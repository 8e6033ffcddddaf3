package io.drl.akka.bench;

import java.util.function.Consumer;

/** A program that sends one number to the actor that began it, and the number that is right. */
public enum Workload {
    PING_PONG("Ping-pong", 1.15, actors -> Messaging.pingPong(actors, 250_000), 250_000),
    REPLY_TO("Ping-pong with replyTo", 1.30, actors -> Messaging.replyTo(actors, 250_000), 250_000),
    FLOOD("Flooded counter", 1.15, actors -> Messaging.flood(actors, 1_000_000), 1_000_000),
    TREE("Spawn tree", 1.50, actors -> Spawning.tree(actors, 16), 65_535),
    FIBONACCI("Fibonacci", 0, actors -> Spawning.fibonacci(actors, 23), 28_657),
    N_QUEENS("N-Queens", 0, actors -> Queens.solve(actors, 12, 20), 14_200),
    QUICKSORT("Quicksort", 0, actors -> Spawning.quicksort(actors, 1_000_000), 1_000_000),
    THREAD_RING("Thread ring", 0, actors -> Messaging.ring(actors, 100, 500_000), 500_000),
    CHAMENEOS("Chameneos", 0, actors -> Meetings.chameneos(actors, 100, 200_000), 400_000),
    BIG("Big", 0, actors -> Meetings.big(actors, 120, 5_000), 600_000);

    static final double SAVINA_GOAL = 1.15;

    final String title;

    /** The time over plain Akka's to stay within, or 0 for Savina's workloads, which share a goal. */
    final double goal;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Consumer<Actors> program;

    final long expected;

    Workload(String title, double goal, Consumer<Actors> program, long expected) {
        this.title = title;
        this.goal = goal;
        this.program = program;
        this.expected = expected;
    }

    boolean isSavina() {
        return goal == 0;
    }

    void begin(Actors actors) {
        program.accept(actors);
    }
}
