package io.drl.akka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatchTest extends ClusterScenario {
    @Test
    void terminatedFollowsWhatTheCollectedActorSentFromPostStop() {
        for (int i = 0; i < 20; i++) {
            String watched = "watched" + i;
            give("root0", 1 + i % 2, watched);
            in("root0", self -> {
                Refob<Act> back = self.refob();
                self.get(watched).tell(other -> other.onStop(last -> back.tell(root -> root.note("last words"))));
                self.context().watchWith(self.get(watched), root -> root.note("end of " + watched));
                self.forget(watched);
            });

            awaitNotes("end of " + watched);
            assertThat(journal.notes()).endsWith("last words", "end of " + watched);
        }
    }

    @Test
    void aWatcherThatOnlyItsWatchKeepsHearsOfARingsEndAndThenGoes() {
        give("root0", 0, "watcher");
        ring("root0", "ring", 6, 1, 2);
        pass("root0", "ring", "watcher");
        in("watcher", self -> {
            self.onTerminated(watcher -> watcher.note("terminated"));
            self.context().watch(self.get("ring"));
            self.forget("ring");
        });
        drop("root0", "watcher");
        assertStay("watcher", "ring");

        drop("root0", "ring");
        assertGo("ring", "watcher");
        assertThat(journal.notes()).containsExactly("terminated");
    }

    @Test
    void aWatcherThatHoldsTheWatchedActorGoesWithIt() {
        watcherOnAnotherNode();
        in("watcher", self -> self.onTerminated(watcher -> watcher.note("terminated")));
        assertStay("watcher", "watched");

        drop("root0", "watcher");
        assertGo("watcher", "watched");
        assertThat(journal.notes()).isEmpty();
    }

    @ParameterizedTest(name = "the news of the cause is late: {0}")
    @ValueSource(booleans = {false, true})
    void aCollectionCausesNoDeathPact(boolean late) {
        watcherOnAnotherNode();
        tap(0).lose(frame -> late);

        drop("watcher", "watched");
        assertGo("watched");
        awaitSignal();
        tap(0).reset();
        assertStay("watcher");

        // It is a collection that ends it, so the signal has been dealt with and did not.
        long collected = stats(0).collectedActors();
        drop("root0", "watcher");
        assertGo("watcher");
        assertThat(stats(0).collectedActors()).isEqualTo(collected + 1);
    }

    @ParameterizedTest(name = "the news of the cause is late: {0}")
    @ValueSource(booleans = {false, true})
    void anActorThatStopsByItselfCausesTheUsualDeathPact(boolean late) {
        watcherOnAnotherNode();
        tap(0).lose(frame -> late);

        in("watched", Puppet::stop);
        awaitSignal();
        tap(0).reset();
        assertGo("watcher");
        logs.expectError("DeathPactException");
    }

    @Test
    void unwatchLetsTheWatcherGo() {
        watcherOnAnotherNode();
        pass("watcher", "watched", 2);
        drop("root0", "watcher");
        assertStay("watcher", "watched");

        in("watcher", self -> self.context().unwatch(self.get("watched")));
        assertGo("watcher");
        assertStay("watched");
    }

    @Test
    void aRemoteRootCanBeWatched() {
        ActorRef<Act> other = cluster.kit(1).spawn(puppet("other"));
        Refob<Act> watched = Refob.root(cluster.resolve(other, 1, 0));
        in("root0", root -> root.spawn("watcher", self -> self.context().watchWith(watched, it -> it.note("ended"))));
        assertStay("watcher");

        cluster.kit(1).stop(other);
        assertGo("watcher");
        assertThat(journal.notes()).containsExactly("ended");
    }

    private void watcherOnAnotherNode() {
        give("root0", 0, "watcher");
        give("watcher", 1, "watched");
        in("watcher", self -> self.context().watch(self.get("watched")));
    }

    /** Returns once Akka has told the watcher's node that the watched actor has ended. */
    private void awaitSignal() {
        String path = journal.path("watched")
                .toSerializationFormatWithAddress(cluster.cluster(1).selfAddress());
        TestProbe<Act> probe = cluster.kit(0).createTestProbe();
        probe.expectTerminated(ActorRefResolver.get(cluster.system(0)).resolveActorRef(path));
        probe.stop();
    }
}
