package io.drl.sample.serve;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import java.util.function.Consumer;

/** The root actor. It spawns a {@link Checkout} for each order and forgets it. No actor here ever stops itself. */
final class Shop {
    /** A request from outside. The checkout gives {@code answer} its result. */
    record Order(long number, int items, Consumer<Receipt> answer) {}

    record Receipt(boolean paid, long cents) {}

    private final DrlContext<Order> ctx;
    private final Refob<Discounts.Command> discounts;
    private final boolean leak;

    private Shop(DrlContext<Order> ctx, boolean leak) {
        this.ctx = ctx;
        this.discounts = ctx.spawn(Discounts.create(), "discounts");
        this.leak = leak;
    }

    static Behavior<Order> create(boolean leak) {
        return DRL.setup(ctx -> Behaviors.receiveMessage(new Shop(ctx, leak)::onOrder));
    }

    private Behavior<Order> onOrder(Order order) {
        ctx.spawn(Checkout.create(order, discounts, leak), "checkout-" + order.number());
        return Behaviors.same();
    }
}
