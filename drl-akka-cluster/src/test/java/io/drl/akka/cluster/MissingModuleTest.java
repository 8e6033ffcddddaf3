package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import akka.actor.typed.ActorRef;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import org.junit.jupiter.api.Test;

/** A member with {@code provider = cluster} and only {@code drl-akka}. */
class MissingModuleTest extends ClusterScenario {
    private static final String DEPENDENCY = "io.drl:drl-akka-cluster";

    record Gift(Refob<Act> gift) implements JsonAct {
        @Override
        public void perform(Puppet self) {
            self.note("delivered");
        }
    }

    @Test
    void collectsLocallyAndNamesTheDependencyWhenARefobWouldLeave() {
        int plain = guest("plain", cluster.join(CoreOnly::node));
        ActorRef<Act> remote = rootRef(0, plain);
        ring("plain", "ring", 5, plain);

        assertRefused(self -> Refob.root(remote));
        assertRefused(self -> Refob.external(remote).tell(new Gift(self.get("ring"))));
        in("plain", self -> remote.tell(new Gift(self.get("ring"))));
        logs.expectError("Failed to serialize message", DEPENDENCY);

        in("plain", self -> Refob.external(remote).tell(root -> root.note("plain data")));
        awaitNotes("plain data");
        assertThat(journal.notes()).containsExactly("plain data");
        assertStay("ring");
        drop("plain", "ring");
        assertGo("ring");
    }

    private void assertRefused(Act act) {
        in(
                "plain",
                self -> assertThatIllegalStateException()
                        .isThrownBy(() -> act.perform(self))
                        .withMessageContaining(DEPENDENCY));
        logs.expectError(DEPENDENCY);
    }
}
