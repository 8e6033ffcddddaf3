package io.drl.sample.serve;

import akka.actor.typed.ActorRef;
import io.drl.akka.Untraced;
import java.util.concurrent.atomic.AtomicLong;

/** The world outside the shop. It places orders and counts the answers. Any thread may use it. */
@Untraced
final class Customers {
    private static final int MAX_ITEMS = 7;

    private final ActorRef<Shop.Order> shop;
    private final AtomicLong placed = new AtomicLong();
    private final AtomicLong served = new AtomicLong();

    Customers(ActorRef<Shop.Order> shop) {
        this.shop = shop;
    }

    void placeOrder() {
        long number = placed.incrementAndGet();
        shop.tell(new Shop.Order(number, 1 + (int) (number % MAX_ITEMS), receipt -> served.incrementAndGet()));
    }

    long served() {
        return served.get();
    }
}
