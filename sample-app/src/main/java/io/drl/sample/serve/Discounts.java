package io.drl.sample.serve;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Refob;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** Tells its subscribers the discount of the moment, and each change. It holds them until they unsubscribe. */
final class Discounts {
    private static final Duration CHANGE_INTERVAL = Duration.ofMinutes(1);
    private static final int STEP_PERCENT = 5;
    private static final int LIMIT_PERCENT = 25;

    sealed interface Command {}

    record Subscribe(Refob<Checkout.Discount> subscriber) implements Command {}

    record Unsubscribe(Refob<Checkout.Discount> subscriber) implements Command {}

    private record Change() implements Command {}

    private final Set<Refob<Checkout.Discount>> subscribers = new HashSet<>();
    private int percent;

    private Discounts() {}

    static Behavior<Command> create() {
        return Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay("change", new Change(), CHANGE_INTERVAL);
            return Behaviors.receiveMessage(new Discounts()::onCommand);
        });
    }

    private Behavior<Command> onCommand(Command command) {
        if (command instanceof Subscribe subscribe) {
            subscribers.add(subscribe.subscriber());
            subscribe.subscriber().tell(new Checkout.Discount(percent));
        } else if (command instanceof Unsubscribe unsubscribe) {
            subscribers.remove(unsubscribe.subscriber());
        } else {
            percent = (percent + STEP_PERCENT) % LIMIT_PERCENT;
            subscribers.forEach(subscriber -> subscriber.tell(new Checkout.Discount(percent)));
        }
        return Behaviors.same();
    }
}
