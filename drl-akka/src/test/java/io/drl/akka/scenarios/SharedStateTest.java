package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

/** A message that has captured its sender's state leads to refobs that nobody meant to send. */
class SharedStateTest extends Scenario {
    private static final class Service {
        final Map<String, Refob<Act>> sessions = new ConcurrentHashMap<>();
        final int rate = Integer.parseInt("3");

        Act task() {
            return self -> self.note("rate " + rate);
        }
    }

    private final Service service = new Service();

    /** The dispatcher gets the task before the service has its session. */
    private void dispatchAfterTheStateHasChanged(Act task) {
        inRoot(root -> {
            root.keep("service", service);
            root.spawnAndKeep("dispatcher").tell(it -> it.keep("task", task));
        });
        inRoot(root -> service.sessions.put("late", root.spawn("session")));
        in("dispatcher", it -> it.spawn("worker").tell(it.get("task", Act.class)));
    }

    @Test
    void itCanBeForwarded() {
        dispatchAfterTheStateHasChanged(service.task());
        awaitNotes("rate 3");
        assertGo("worker");
    }

    @Test
    void butSuchARefobCannotBeUsed() {
        Service shared = service;
        dispatchAfterTheStateHasChanged(self -> {
            assertThatThrownBy(() -> shared.sessions.get("late").tell(Act.NOTHING))
                    .hasMessageContaining("does not hold");
            self.note("refused");
        });
        awaitNotes("refused");
        logs.expectError("does not hold");
    }

    @Test
    void itCanBeSentFromOutsideAnyActor() {
        inRoot(root -> root.keep("service", service).sessions.put("one", root.spawn("session")));
        Refob.root(rootRef).tell(service.task());
        awaitNotes("rate 3");
    }

    @Test
    void itCanBeSentFromPostStop() {
        inRoot(root -> {
            Refob<Act> parent = root.refob();
            root.spawn("leaver", leaver -> {
                Service own = new Service();
                own.sessions.put("itself", leaver.refob());
                leaver.onStop(last -> parent.tell(own.task()));
            });
        });
        awaitNotes("rate 3");
    }
}
