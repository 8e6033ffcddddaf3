package io.drl.akka.released;

import io.drl.akka.DrlContext;
import io.drl.akka.Refob;
import io.drl.akka.monitor.CollectorStats;
import io.drl.akka.monitor.PeerStats;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
    /** Their Javadoc says "do not implement", so they may gain abstract methods. */
    private static final Set<Class<?>> NOT_TO_IMPLEMENT =
            Set.of(Refob.class, DrlContext.class, CollectorStats.class, PeerStats.class);

    @Test
    void theApiIsKept() {
        Releases.OF_MODULE.assertKept("api", Api.ofModule(NOT_TO_IMPLEMENT));
    }
}
