package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import org.junit.jupiter.api.Test;

/** The library calls {@code System.gc()} only with {@code drl.force-gc-interval} set, and only for exposed actors. */
class ForcedGcTest extends Scenario {
    @Override
    protected String settings() {
        return "drl.force-gc-interval = 10 ms";
    }

    @Test
    void aLeaseEndsWithNoHelp() {
        try (ExplicitGcs gcs = new ExplicitGcs()) {
            inRoot(root -> root.akka().spawnAnonymous(puppet("exposed", Act.NOTHING)));

            assertGo("exposed");
            assertThat(gcs.count()).isPositive();
        }
    }

    @Test
    void nothingIsForcedWhileNoActorHasALease() {
        try (ExplicitGcs gcs = new ExplicitGcs()) {
            inRoot(root -> {
                root.keep("own", root.akka().getSelf());
                root.spawn("receptionist", self -> self.akka().classicActorContext());
            });
            for (int i = 0; i < 5; i++) {
                inRoot(root -> Shapes.ring(root, "member", 3));
                assertGo("member");
            }

            assertThat(gcs.count()).isZero();
        }
    }
}
