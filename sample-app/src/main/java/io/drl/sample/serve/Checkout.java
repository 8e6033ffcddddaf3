package io.drl.sample.serve;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;

/**
 * Takes one order through pricing and payment.
 *
 * <p>Nobody holds its {@link Pricing} actor, which goes as simple garbage. It and its {@link Payment} hold each other,
 * and go as a cycle once {@link Discounts} has let go.
 */
final class Checkout {
    sealed interface Command {}

    record Discount(int percent) implements Command {}

    record Priced(long cents) implements Command {}

    record Charged(boolean paid, long cents) implements Command {}

    private final DrlContext<Command> ctx;
    private final Shop.Order order;
    private final Refob<Discounts.Command> discounts;
    private final Refob<Payment.Command> payment;
    private final boolean leak;
    private int discountPercent;

    private Checkout(DrlContext<Command> ctx, Shop.Order order, Refob<Discounts.Command> discounts, boolean leak) {
        this.ctx = ctx;
        this.order = order;
        this.discounts = discounts;
        this.payment = ctx.spawn(Payment.create(order.number(), ctx.getSelf().narrow()), "payment");
        this.leak = leak;
    }

    static Behavior<Command> create(Shop.Order order, Refob<Discounts.Command> discounts, boolean leak) {
        return DRL.setup(ctx -> new Checkout(ctx, order, discounts, leak).start());
    }

    private Behavior<Command> start() {
        discounts.tell(new Discounts.Subscribe(ctx.getSelf().narrow()));
        ctx.spawn(Pricing.create(), "pricing")
                .tell(new Pricing.Quote(order.items(), ctx.getSelf().narrow()));
        return Behaviors.receive(Command.class)
                .onMessage(Discount.class, this::onDiscount)
                .onMessage(Priced.class, this::onPriced)
                .onMessage(Charged.class, this::onCharged)
                .build();
    }

    private Behavior<Command> onDiscount(Discount discount) {
        discountPercent = discount.percent();
        return Behaviors.same();
    }

    private Behavior<Command> onPriced(Priced priced) {
        payment.tell(new Payment.Charge(priced.cents() * (100 - discountPercent) / 100));
        return Behaviors.same();
    }

    private Behavior<Command> onCharged(Charged charged) {
        order.answer().accept(new Shop.Receipt(charged.paid(), charged.cents()));
        if (leak && !charged.paid()) {
            return Behaviors.same(); // The deliberate leak: the error path returns before cleaning up.
        }
        discounts.tell(new Discounts.Unsubscribe(ctx.getSelf().narrow()));
        return Behaviors.same();
    }
}
