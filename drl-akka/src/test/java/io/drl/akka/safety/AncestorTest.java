package io.drl.akka.safety;

import akka.actor.typed.ActorRef;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An idle actor stops with its ancestors, so a plain watcher from another branch can still get its signal. */
class AncestorTest extends Scenario {
    private static final String TERMINATED = "terminated";

    private final AtomicReference<ActorRef<Act>> worker = new AtomicReference<>();

    @BeforeEach
    void watchAWorkerInAnotherBranch() {
        inRoot(root -> root.spawnAndKeep("session"));
        in("session", self -> self.spawnAndKeep("team"));
        in("team", self -> worker.set(self.akka().spawnAnonymous(puppet("worker", Act.NOTHING))));
        inRoot(root -> root.spawnAndKeep("watcher"));
        in("watcher", self -> {
            self.akka().watch(worker.getAndSet(null));
            self.onTerminated(it -> it.note(TERMINATED));
        });
        inRoot(root -> root.forget("watcher"));
    }

    @Test
    void theWatcherStaysForTheStopOfTheParent() {
        assertSignalComesWhenItStops("team");
    }

    @Test
    void theWatcherStaysForTheStopOfTheGrandparent() {
        in("session", self -> self.forget("team"));
        assertSignalComesWhenItStops("session");
    }

    private void assertSignalComesWhenItStops(String ancestor) {
        assertStayThroughJvmGc("watcher", "worker");
        in(ancestor, Puppet::stop);
        awaitNotes(TERMINATED);
        assertGo("watcher");
    }

    @Test
    void theyAllGoOnceNoAncestorCanStop() {
        inRoot(root -> root.forget("session"));
        assertGoAfterJvmGc("session", "team", "worker", "watcher");
    }
}
