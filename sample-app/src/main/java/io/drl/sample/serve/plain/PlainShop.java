package io.drl.sample.serve.plain;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;

/** The guardian. It spawns and watches a {@link Checkout} for each order. No actor here ever stops itself. */
public final class PlainShop extends AbstractBehavior<PlainShop.Order> {
    public record Order(long number, int items, ActorRef<Receipt> replyTo) {}

    public record Receipt(boolean paid, long cents) {}

    private final ActorRef<Discounts.Command> discounts;
    private final boolean leak;

    private PlainShop(ActorContext<Order> context, boolean leak) {
        super(context);
        this.discounts = context.spawn(Discounts.create(), "discounts");
        this.leak = leak;
    }

    /** With {@code leak}, the checkout of a declined payment forgets to unsubscribe from the discounts. */
    public static Behavior<Order> create(boolean leak) {
        return Behaviors.setup(context -> new PlainShop(context, leak));
    }

    @Override
    public Receive<Order> createReceive() {
        return newReceiveBuilder()
                .onMessage(Order.class, this::onOrder)
                .onSignal(Terminated.class, this::onTerminated)
                .build();
    }

    private Behavior<Order> onOrder(Order order) {
        ActorRef<Checkout.Command> checkout =
                getContext().spawn(Checkout.create(order, discounts, leak), "checkout-" + order.number());
        getContext().watch(checkout);
        return this;
    }

    private Behavior<Order> onTerminated(Terminated terminated) {
        getContext().getLog().warn("{} failed", terminated.getRef().path().name());
        return this;
    }
}
