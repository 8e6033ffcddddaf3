package io.drl.sample.serve;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import io.drl.akka.Refob;
import java.time.Duration;

/** Charges for one order. A timer plays the bank, and keeps this actor and its checkout alive meanwhile. */
final class Payment {
    static final int ORDERS_PER_DECLINE = 10;
    private static final Duration BANK_DELAY = Duration.ofMillis(100);

    sealed interface Command {}

    record Charge(long cents) implements Command {}

    private record BankAnswered(long cents) implements Command {}

    private final TimerScheduler<Command> timers;
    private final long order;
    private final Refob<Checkout.Charged> checkout;

    private Payment(TimerScheduler<Command> timers, long order, Refob<Checkout.Charged> checkout) {
        this.timers = timers;
        this.order = order;
        this.checkout = checkout;
    }

    static Behavior<Command> create(long order, Refob<Checkout.Charged> checkout) {
        return Behaviors.withTimers(
                timers -> Behaviors.receiveMessage(new Payment(timers, order, checkout)::onCommand));
    }

    private Behavior<Command> onCommand(Command command) {
        if (command instanceof Charge charge) {
            timers.startSingleTimer("bank", new BankAnswered(charge.cents()), BANK_DELAY);
        } else if (command instanceof BankAnswered answer) {
            checkout.tell(new Checkout.Charged(order % ORDERS_PER_DECLINE != 0, answer.cents()));
        }
        return Behaviors.same();
    }
}
