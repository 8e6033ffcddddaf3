package io.drl.akka.safety;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Gate;
import io.drl.akka.support.Scenario;
import java.lang.reflect.Proxy;
import java.net.URL;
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
        send("child", (Act) child -> child.keep("slow", new GatedLoader(gate).newObject()));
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

    /** Keeps the first trace of one of its classes at the gate, when that asks for the class file. */
    private static final class GatedLoader extends ClassLoader {
        private final Gate gate;

        GatedLoader(Gate gate) {
            super(FarewellTest.class.getClassLoader());
            this.gate = gate;
        }

        Object newObject() {
            return Proxy.newProxyInstance(this, new Class<?>[] {Runnable.class}, (proxy, method, arguments) -> null);
        }

        @Override
        protected URL findResource(String module, String name) {
            try {
                gate.pass();
                return null;
            } catch (InterruptedException | TimeoutException e) {
                throw new IllegalStateException(e);
            }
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
