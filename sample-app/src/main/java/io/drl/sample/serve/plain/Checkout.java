package io.drl.sample.serve.plain;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;

/** Takes one order through pricing and payment. */
final class Checkout extends AbstractBehavior<Checkout.Command> {
    sealed interface Command {}

    private record Discounted(int percent) implements Command {}

    private record Priced(long cents) implements Command {}

    record Charged(boolean paid, long cents) implements Command {}

    private final PlainShop.Order order;
    private final ActorRef<Discounts.Command> discounts;
    private final ActorRef<Discounts.Discount> discountAdapter;
    private final ActorRef<Payment.Command> payment;
    private final boolean leak;
    private int discountPercent;

    private Checkout(
            ActorContext<Command> context, PlainShop.Order order, ActorRef<Discounts.Command> discounts, boolean leak) {
        super(context);
        this.order = order;
        this.discounts = discounts;
        this.discountAdapter =
                context.messageAdapter(Discounts.Discount.class, discount -> new Discounted(discount.percent()));
        this.payment =
                context.spawn(Payment.create(order.number(), context.getSelf().narrow()), "payment");
        this.leak = leak;

        discounts.tell(new Discounts.Subscribe(discountAdapter));
        ActorRef<Pricing.Price> priceAdapter =
                context.messageAdapter(Pricing.Price.class, price -> new Priced(price.cents()));
        context.spawn(Pricing.create(), "pricing").tell(new Pricing.Quote(order.items(), priceAdapter));
    }

    static Behavior<Command> create(PlainShop.Order order, ActorRef<Discounts.Command> discounts, boolean leak) {
        return Behaviors.setup(context -> new Checkout(context, order, discounts, leak));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Discounted.class, this::onDiscounted)
                .onMessage(Priced.class, this::onPriced)
                .onMessage(Charged.class, this::onCharged)
                .build();
    }

    private Behavior<Command> onDiscounted(Discounted discounted) {
        discountPercent = discounted.percent();
        return this;
    }

    private Behavior<Command> onPriced(Priced priced) {
        payment.tell(new Payment.Charge(priced.cents() * (100 - discountPercent) / 100));
        return this;
    }

    private Behavior<Command> onCharged(Charged charged) {
        order.replyTo().tell(new PlainShop.Receipt(charged.paid(), charged.cents()));
        if (leak && !charged.paid()) {
            return this; // The deliberate leak: the error path returns before cleaning up.
        }
        discounts.tell(new Discounts.Unsubscribe(discountAdapter));
        return this;
    }
}
