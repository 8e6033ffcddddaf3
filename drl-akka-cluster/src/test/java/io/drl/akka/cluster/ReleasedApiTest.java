package io.drl.akka.cluster;

import io.drl.akka.released.Api;
import io.drl.akka.released.Releases;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
    @Test
    void theApiIsKept() {
        Releases.OF_MODULE.assertKept("api", Api.ofModule(Set.of()));
    }
}
