package io.drl.sample.serve.sharded;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.sharding.typed.javadsl.EntityRef;
import io.drl.sample.serve.plain.PlainShop;

/** Has one order charged to an account on any node. It never stops itself, not even if no answer comes. */
final class Request extends AbstractBehavior<Request.Settled> {
    private static final long CENTS_PER_ITEM = 250;

    record Settled(boolean paid) {}

    private final PlainShop.Order order;
    private final long cents;

    private Request(ActorContext<Settled> context, PlainShop.Order order, EntityRef<Account.Charge> account) {
        super(context);
        this.order = order;
        this.cents = order.items() * CENTS_PER_ITEM;

        ActorRef<Account.Charged> adapter =
                context.messageAdapter(Account.Charged.class, charged -> new Settled(charged.paid()));
        account.tell(new Account.Charge(cents, adapter));
    }

    static Behavior<Settled> create(PlainShop.Order order, EntityRef<Account.Charge> account) {
        return Behaviors.setup(context -> new Request(context, order, account));
    }

    @Override
    public Receive<Settled> createReceive() {
        return newReceiveBuilder().onMessage(Settled.class, this::onSettled).build();
    }

    private Behavior<Settled> onSettled(Settled settled) {
        order.replyTo().tell(new PlainShop.Receipt(settled.paid(), cents));
        return this;
    }
}
