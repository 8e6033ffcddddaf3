package io.drl.sample.serve;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Refob;

/** A worker that answers a question and keeps nothing. */
final class Pricing {
    private static final long CENTS_PER_ITEM = 1_250;

    record Quote(int items, Refob<Checkout.Priced> replyTo) {}

    private Pricing() {}

    static Behavior<Quote> create() {
        return Behaviors.receiveMessage(quote -> {
            quote.replyTo().tell(new Checkout.Priced(quote.items() * CENTS_PER_ITEM));
            return Behaviors.same();
        });
    }
}
