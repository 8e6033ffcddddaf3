package io.drl.sample.serve.plain;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** Tells its subscribers the discount of the moment, and each change. It holds them until they unsubscribe. */
final class Discounts extends AbstractBehavior<Discounts.Command> {
    private static final Duration CHANGE_INTERVAL = Duration.ofMinutes(1);
    private static final int STEP_PERCENT = 5;
    private static final int LIMIT_PERCENT = 25;

    sealed interface Command {}

    record Subscribe(ActorRef<Discount> subscriber) implements Command {}

    record Unsubscribe(ActorRef<Discount> subscriber) implements Command {}

    private record Change() implements Command {}

    record Discount(int percent) {}

    private final Set<ActorRef<Discount>> subscribers = new HashSet<>();
    private int percent;

    private Discounts(ActorContext<Command> context) {
        super(context);
    }

    static Behavior<Command> create() {
        return Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay("change", new Change(), CHANGE_INTERVAL);
            return Behaviors.setup(Discounts::new);
        });
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Subscribe.class, this::onSubscribe)
                .onMessage(Unsubscribe.class, this::onUnsubscribe)
                .onMessage(Change.class, change -> onChange())
                .build();
    }

    private Behavior<Command> onSubscribe(Subscribe subscribe) {
        subscribers.add(subscribe.subscriber());
        subscribe.subscriber().tell(new Discount(percent));
        return this;
    }

    private Behavior<Command> onUnsubscribe(Unsubscribe unsubscribe) {
        subscribers.remove(unsubscribe.subscriber());
        return this;
    }

    private Behavior<Command> onChange() {
        percent = (percent + STEP_PERCENT) % LIMIT_PERCENT;
        subscribers.forEach(subscriber -> subscriber.tell(new Discount(percent)));
        return this;
    }
}
