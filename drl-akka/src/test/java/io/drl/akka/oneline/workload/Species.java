package io.drl.akka.oneline.workload;

import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/** Makes the behavior that a seed stands for. */
final class Species {
    private static final Duration BACK_OFF = Duration.ofMillis(1);
    private static final List<Failure> FAILURES = List.of(Failure.values());

    private Species() {}

    static Behavior<Message> create(World world, long seed, String knownName) {
        SplittableRandom dice = new SplittableRandom(seed);
        Failure onFailure = FAILURES.get(dice.nextInt(FAILURES.size()));
        int kind = dice.nextInt(16);
        Behavior<Message> behavior = kind == 0
                ? Mourner.create(world, knownName, onFailure)
                : kind < 3
                        ? Seeker.create(world, knownName, onFailure)
                        : Mind.ordinary(world, knownName, onFailure, dice.nextLong());
        var supervised = Behaviors.supervise(behavior);
        return switch (onFailure) {
            case RESTART -> supervised.onFailure(SupervisorStrategy.restart());
            case BACK_OFF -> supervised.onFailure(SupervisorStrategy.restartWithBackoff(BACK_OFF, BACK_OFF, 0));
            case RESUME -> supervised.onFailure(SupervisorStrategy.resume());
            case STOP -> supervised.onFailure(SupervisorStrategy.stop());
            case UNSUPERVISED -> behavior;
        };
    }
}
