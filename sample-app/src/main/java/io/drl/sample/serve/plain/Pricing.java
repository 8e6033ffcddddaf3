package io.drl.sample.serve.plain;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;

/** A worker that answers a question and keeps nothing. */
final class Pricing {
    private static final long CENTS_PER_ITEM = 1_250;

    record Quote(int items, ActorRef<Price> replyTo) {}

    record Price(long cents) {}

    private Pricing() {}

    static Behavior<Quote> create() {
        return Behaviors.receiveMessage(quote -> {
            quote.replyTo().tell(new Price(quote.items() * CENTS_PER_ITEM));
            return Behaviors.same();
        });
    }
}
