package io.drl.akka.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorPath;
import io.drl.akka.DRL;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** That an actor was collected says nothing about the next one with its name. */
class ReusedPathTest extends Scenario {
    private static final String COLLECTED = "has been collected";

    private ActorPath first;

    private void spawnWorker(String role) {
        inRoot(root -> {
            Refob<Act> worker = root.keep(role, root.context().spawn(puppet(role, Act.NOTHING), "worker"));
            // The name is free only once the parent has heard of the end.
            root.context().watchWith(worker, self -> self.note(role + " has ended"));
        });
    }

    private String whyAlive(String path) {
        return DRL.get(kit.system()).whyAlive(path);
    }

    @BeforeEach
    void collectTheFirstAndSpawnTheSecond() {
        spawnWorker("first");
        first = journal.path("first");
        inRoot(root -> root.forget("first"));
        awaitNotes("first has ended");
        assertThat(whyAlive(first.toString())).contains(COLLECTED);
        spawnWorker("second");
        in("second", Act.NOTHING);
    }

    @Test
    void aLiveSuccessorIsNotReportedAsCollected() {
        assertThat(whyAlive(first.toString())).doesNotContain(COLLECTED).contains("root");
        assertThat(whyAlive(first.toSerializationFormat())).contains(COLLECTED);
    }

    @Test
    void norIsOneThatStoppedItself() {
        in("second", Puppet::stop);
        awaitNotes("second has ended");

        assertThat(whyAlive(first.toString())).contains("it has stopped");
        assertThat(whyAlive(journal.path("second").toSerializationFormat())).contains("it has stopped");
    }

    @Test
    void aCollectedSuccessorIs() {
        inRoot(root -> root.forget("second"));
        awaitNotes("second has ended");

        assertThat(whyAlive(first.toString())).contains(COLLECTED);
        assertThat(whyAlive(journal.path("second").toSerializationFormat())).contains(COLLECTED);
    }
}
