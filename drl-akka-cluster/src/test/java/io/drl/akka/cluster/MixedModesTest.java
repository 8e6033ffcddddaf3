package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRefResolver;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Patience;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A cluster in the middle of a rolling change of {@code drl.mode}. */
class MixedModesTest extends ClusterScenario {
    @Test
    void observersFindGarbageAcrossNodesAndNothingThatTheyHoldIsStopped() {
        int first = guest("first", cluster.join("drl.mode = observe"));
        int second = guest("second", cluster.join("drl.mode = observe"));
        ring("root0", "observed", 4, first, second);
        give("root0", first, "observer");
        give("observer", 0, "partner");
        pass("root0", "observer", 1);
        in("observer", self -> {
            Refob<Act> back = self.refob();
            self.get("partner").tell(partner -> partner.keep("observer", back));
        });
        give("root1", 0, "canary");
        drop("root0", "observed", "observer");
        drop("root1", "observer", "canary");
        await("the observers")
                .untilAsserted(() -> assertThat(List.of(
                                stats(first).collectableActors(), stats(second).collectableActors()))
                        .containsExactly(3L, 2L));
        assertGo("canary");
        assertStay("partner");
        assertThat(journal.stoppedCount("observed")).isZero();
        assertThat(cluster.drl(0).whyAlive(journal.path("partner").toString())).contains("drl.mode = observe");

        assertReaches("observer", "partner");
        logs.expectWarning("drl.mode = collect would have stopped");
        drop("observer", "partner");
        assertGo("partner");
    }

    @Test
    void whatANodeThatIsOffPassesOnOutlastsThatNode() {
        List<Thread> before = aggregators();
        int off = guest("off", cluster.join("drl.mode = off"));
        give("off", off, "plain");
        assertThat(aggregators()).isSubsetOf(before);

        give("root0", 0, "target");
        give("root0", 0, "canary");
        pass("root0", "target", off);
        in(
                "root0",
                self -> self.context()
                        .ask(
                                Act.class,
                                root(off),
                                Patience.LIMIT,
                                MixedModesTest::question,
                                (answer, failure) -> answer));
        awaitNotes("answered");
        pass("off", "target", 1);
        drop("root0", "target");
        await("the report")
                .untilAsserted(() -> assertThat(
                                cluster.drl(0).whyAlive(journal.path("target").toString()))
                        .contains("is exposed for good"));
        assertThat(stats(off).managedActors()).isZero();

        int mortal = guest("mortal", cluster.join());
        pass("root0", "canary", mortal);
        drop("root0", "canary");
        cluster.down(mortal);
        assertGo("canary");
        cluster.down(off);
        assertStay("target");
        assertReaches("root1", "target");
    }

    @Test
    void whatANodeThatIsOffHadNoTimeToExposeOutlastsItToo() {
        int off = guest("off", cluster.join("drl.mode = off"));
        give("root1", 0, "target");
        tap(0).lose(frame -> frame.from().address().equals(address(off)));
        in("root1", self -> {
            Refob<Act> target = self.get("target");
            Refob.root(rootRef(off, 1)).tell(other -> {
                other.keep("target", target);
                other.note("got it");
            });
        });
        awaitNotes("got it");
        AtomicReference<String> text = new AtomicReference<>();
        in(
                "off",
                self -> text.set(ActorRefResolver.get(cluster.system(off))
                        .toSerializationFormat(self.get("target").expose())));
        drop("root1", "target");
        await("word of the letter")
                .untilAsserted(() -> assertThat(
                                cluster.drl(0).whyAlive(journal.path("target").toString()))
                        .contains(address(off)));
        cluster.down(off);

        await("the report")
                .untilAsserted(() -> assertThat(
                                cluster.drl(0).whyAlive(journal.path("target").toString()))
                        .contains("may have stored what it held"));
        logs.expectWarning("was downed, and may have stored a reference");
        assertStay("target");
        ActorRefResolver.get(cluster.system(2))
                .<Act>resolveActorRef(text.get())
                .tell(new LeaseScenario.Note("answered"));
        awaitNotes("answered");
    }

    private static Act question(Refob<Act> replyTo) {
        return asked -> replyTo.tell(asker -> asker.note("answered"));
    }

    private static List<Thread> aggregators() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().endsWith("-drl-aggregator"))
                .toList();
    }
}
