package io.drl.sample.serve.plain;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;

/** Charges for one order. A timer plays the bank. */
final class Payment {
    private static final int ORDERS_PER_DECLINE = 10;
    private static final Duration BANK_DELAY = Duration.ofMillis(100);

    sealed interface Command {}

    record Charge(long cents) implements Command {}

    private record BankAnswered(long cents) implements Command {}

    private Payment() {}

    static Behavior<Command> create(long order, ActorRef<Checkout.Charged> checkout) {
        return Behaviors.withTimers(timers -> Behaviors.receive(Command.class)
                .onMessage(Charge.class, charge -> {
                    timers.startSingleTimer("bank", new BankAnswered(charge.cents()), BANK_DELAY);
                    return Behaviors.same();
                })
                .onMessage(BankAnswered.class, answer -> {
                    checkout.tell(new Checkout.Charged(order % ORDERS_PER_DECLINE != 0, answer.cents()));
                    return Behaviors.same();
                })
                .build());
    }
}
