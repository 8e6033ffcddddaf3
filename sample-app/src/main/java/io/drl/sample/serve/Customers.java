package io.drl.sample.serve;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.AskPattern;
import io.drl.akka.Untraced;
import io.drl.sample.serve.plain.PlainShop;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** The world outside the shop. It places orders and counts the answers. Any thread may use it. */
@Untraced
final class Customers {
    static final int ORDERS_PER_SECOND = 100;
    static final Duration ORDER_INTERVAL = Duration.ofSeconds(1).dividedBy(ORDERS_PER_SECOND);
    private static final int MAX_ITEMS = 7;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private interface Counter {
        void order(long number, int items, Runnable onReceipt, Runnable onLoss);
    }

    private final Counter counter;
    private final AtomicLong placed = new AtomicLong();
    private final AtomicLong served = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();

    private Customers(Counter counter) {
        this.counter = counter;
    }

    static Customers of(ActorRef<Shop.Order> shop) {
        return new Customers((number, items, onReceipt, onLoss) ->
                shop.tell(new Shop.Order(number, items, receipt -> onReceipt.run())));
    }

    static Customers ofPlain(ActorSystem<PlainShop.Order> shop) {
        return ofPlain(shop, PATIENCE);
    }

    /** An order with no answer within {@code patience} counts as lost. */
    static Customers ofPlain(ActorSystem<PlainShop.Order> shop, Duration patience) {
        return new Customers((number, items, onReceipt, onLoss) -> AskPattern.<PlainShop.Order, PlainShop.Receipt>ask(
                        shop, replyTo -> new PlainShop.Order(number, items, replyTo), patience, shop.scheduler())
                .whenComplete((receipt, timeout) -> (timeout == null ? onReceipt : onLoss).run()));
    }

    void placeOrder() {
        long number = placed.incrementAndGet();
        counter.order(number, 1 + (int) (number % MAX_ITEMS), served::incrementAndGet, lost::incrementAndGet);
    }

    long placed() {
        return placed.get();
    }

    long lost() {
        return lost.get();
    }

    long served() {
        return served.get();
    }
}
