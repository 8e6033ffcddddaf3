package io.drl.sample.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ServiceTest {
    private static final int ORDERS = 50;
    private static final int DECLINED = 5;
    private static final int ACTORS_PER_ORDER = 3;

    @Test
    void onlyTheLineRemovesTheActorsOfAnOrder() {
        try (Service without = serve(Style.PLAIN, false);
                Service with = serve(Style.ONE_LINE, false)) {
            awaitLeft(with, 0);
            awaitLeft(without, ORDERS * ACTORS_PER_ORDER);
        }
    }

    @Test
    void underTheLineTheLeakKeepsTheCheckoutAndPaymentOfEachDeclinedOrder() {
        try (Service service = serve(Style.ONE_LINE, true)) {
            awaitLeft(service, 2 * DECLINED);
        }
    }

    private static Service serve(Style style, boolean leak) {
        Service service = Service.start(style, style.toString(), leak);
        for (int i = 0; i < ORDERS; i++) {
            service.customers().placeOrder();
        }
        return service;
    }

    private static void awaitLeft(Service service, int actorsOfOrders) {
        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            assertThat(service.customers().served()).isEqualTo(ORDERS);
            System.gc(); // So few spawns would wait long for the JVM. JarIT runs the demo without this help.
            assertThat(service.alive()).isEqualTo(Service.PERMANENT_ACTORS + actorsOfOrders);
        });
    }
}
