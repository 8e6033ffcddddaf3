package io.drl.akka.scenarios;

import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import java.time.Duration;

/** Where a supervisor stands, seen from {@code DRL.setup}. */
enum Supervision {
    INSIDE,
    OUTSIDE;

    /** Restarts at once, and leaves the children alone. */
    static SupervisorStrategy restart() {
        return SupervisorStrategy.restart().withStopChildren(false).withLoggingEnabled(false);
    }

    /** Restarts after a delay, stashing up to this many messages meanwhile. */
    static SupervisorStrategy backoff(Duration delay, int stashCapacity) {
        return SupervisorStrategy.restartWithBackoff(delay, delay, 0)
                .withStopChildren(false)
                .withStashCapacity(stashCapacity)
                .withLoggingEnabled(false);
    }

    /** Supervises a behavior that is wrapped already. */
    <T> Behavior<T> around(Behavior<T> wrapped, SupervisorStrategy strategy) {
        Behavior<T> supervised = Behaviors.supervise(wrapped).onFailure(strategy);
        return this == INSIDE ? DRL.setup(supervised) : supervised;
    }
}
