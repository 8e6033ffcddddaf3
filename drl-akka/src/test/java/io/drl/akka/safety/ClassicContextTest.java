package io.drl.akka.safety;

import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import org.junit.jupiter.api.Test;

/** The classic context lists children without the collector's knowledge. */
class ClassicContextTest extends Scenario {
    @Test
    void itsOwnerHoldsEveryPlainChild() {
        inRoot(root -> root.spawnAndKeep("parent"));
        in("parent", self -> {
            self.akka().spawnAnonymous(puppet("earlier", Act.NOTHING));
            self.keep("classic", self.akka().classicActorContext());
            self.akka().spawnAnonymous(puppet("later", Act.NOTHING));
            self.spawn("refob child");
        });
        assertGo("refob child");
        assertStayThroughJvmGc("earlier", "later");
    }
}
