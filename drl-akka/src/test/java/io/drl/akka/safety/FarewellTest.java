package io.drl.akka.safety;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Gate;
import io.drl.akka.support.Scenario;
import java.util.AbstractList;
import java.util.concurrent.TimeoutException;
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

    @Test
    void whenTheChildIsReleasedInTheMiddleOfItsSnapshot() {
        startFamily();
        // Only an actor that has a refob to release is traced.
        inRoot(root -> {
            Refob<Act> other = root.spawnAndKeep("other");
            root.get("parent")
                    .tell(parent -> parent.get("child").tell(child -> {
                        child.keep("other", other);
                        child.note("holding");
                    }));
        });
        awaitNotes("holding");
        collectNow();
        send("child", (Act) child -> child.keep("slow", new GatedList(gate).subList(0, 1)));
        gate.awaitReached();

        awaitSnapshotAfter("parent", parent -> parent.context().release(parent.get("child")));
        awaitSnapshotAfter("root", root -> root.context().release(root.get("parent")));
        gate.open();

        assertGo("parent", "child");
        assertThat(journal.notes()).contains("farewell");
    }

    private void awaitSnapshotAfter(String role, Act act) {
        long before = stats().snapshots();
        in(role, act);
        await("a snapshot").until(() -> stats().snapshots() > before);
    }

    /** Keeps a trace at the gate, if it is read through one of the JDK's views. */
    private static final class GatedList extends AbstractList<Object> {
        private final Gate gate;

        GatedList(Gate gate) {
            this.gate = gate;
        }

        @Override
        public Object get(int index) {
            try {
                gate.pass();
                return "";
            } catch (InterruptedException | TimeoutException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public int size() {
            return 1;
        }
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
