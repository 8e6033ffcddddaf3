package io.drl.akka.safety;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import org.junit.jupiter.api.Test;

/** A forgotten child is no part of a cycle with its parent, which therefore hears from its {@code PostStop}. */
class FarewellTest extends Scenario {
    @Test
    void whenTheParentIsReleasedBeforeItForgets() {
        startFamily();
        inRoot(root -> root.get("parent").tell(self -> {
            gate.pass();
            self.forget("child");
        }));
        gate.awaitReached();
        inRoot(root -> root.context().release(root.get("parent")));
        gate.open();
        awaitNotes("farewell");
        assertGo("parent", "child");
    }

    @Test
    void whenTheParentIsReleasedAfterItForgets() {
        startFamily();
        in("parent", self -> self.forget("child"));
        inRoot(root -> root.context().release(root.get("parent")));
        awaitNotes("farewell");
        assertGo("parent", "child");
    }

    private void startFamily() {
        inRoot(root -> root.spawnAndKeep("parent"));
        in("parent", self -> {
            Refob<Act> parent = self.refob();
            self.keep(
                    "child",
                    self.spawn("child", child -> child.onStop(last -> parent.tell(it -> it.note("farewell")))));
        });
        in("child", Act.NOTHING);
    }
}
