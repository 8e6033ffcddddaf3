package io.drl.akka.safety;

import io.drl.akka.support.Scenario;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

/** A user's own kind of infrastructure gets only a short search, which one large field must not use up. */
class OwnExecutorTest extends Scenario {
    private record Journaling(List<Object> history, Object worker) implements Executor {
        @Override
        public void execute(Runnable task) {}
    }

    @Test
    void aRefobInAFieldAfterALargeOneHoldsItsActor() {
        inRoot(root ->
                root.keep("executor", new Journaling(Collections.nCopies(20_000, "done"), root.spawn("worker"))));
        assertStay("worker");

        inRoot(root -> root.forget("executor"));
        assertGo("worker");
    }
}
