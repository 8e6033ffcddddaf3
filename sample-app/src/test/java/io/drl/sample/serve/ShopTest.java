package io.drl.sample.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import io.drl.akka.DRL;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ShopTest {
    private static final int ORDERS = 50;
    private static final int ACTORS_PER_ORDER = 3;
    private static final int PERMANENT_ACTORS = 2;

    private final ActorTestKit kit = ActorTestKit.create();
    private final DRL drl = DRL.get(kit.system());

    @AfterEach
    void shutDown() {
        kit.shutdownTestKit();
    }

    @Test
    void leavesNoActorOfAnOrder() {
        serve(false, 0);

        assertThat(drl.stats().collectedSimple()).isPositive();
        assertThat(drl.stats().collectedInCycles()).isPositive();
    }

    @Test
    void theLeakKeepsTheCheckoutAndPaymentOfEachDeclinedOrder() {
        serve(true, 2 * ORDERS / Payment.ORDERS_PER_DECLINE);
    }

    private void serve(boolean leak, int leaked) {
        Customers customers = Customers.of(kit.spawn(Shop.create(leak), "shop"));
        for (int i = 0; i < ORDERS; i++) {
            customers.placeOrder();
        }

        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            assertThat(customers.served()).isEqualTo(ORDERS);
            assertThat(drl.stats().collectedActors()).isEqualTo(ORDERS * ACTORS_PER_ORDER - leaked);
        });
        drl.collectNow();
        assertThat(drl.stats().managedActors()).isEqualTo(PERMANENT_ACTORS + leaked);
    }
}
