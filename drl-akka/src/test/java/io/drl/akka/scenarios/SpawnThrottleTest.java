package io.drl.akka.scenarios;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import io.drl.akka.DRL;
import io.drl.akka.Untraced;
import io.drl.akka.monitor.CollectorStats;
import io.drl.akka.support.Act;
import io.drl.akka.support.Journal;
import io.drl.akka.support.Puppet;
import io.drl.akka.support.Systems;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** When spawns wait for the aggregator. Each test has its own system, since recent garbage counts. */
@Untraced
class SpawnThrottleTest {
    private static final String SMALL = "50";

    /** Too long for the inline detector. */
    private static final int RING = 20;

    private static final int RINGS_PER_ROUND = 20;
    private static final int ROUNDS = 5;

    private final Journal journal = new Journal();
    private ActorTestKit kit;
    private ActorRef<Act> root;
    private int spawned;

    private void start(String headroom) {
        kit = Systems.start("drl.aggregator.spawn-headroom = " + headroom);
        root = kit.spawn(Puppet.create(journal, "root", Act.NOTHING));
    }

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
    }

    private CollectorStats stats() {
        return DRL.get(kit.system()).stats();
    }

    private void forEachRingOfARound(Act spawnRing) {
        for (int i = 0; i < RINGS_PER_ROUND; i++) {
            root.tell(spawnRing);
        }
        spawned += RINGS_PER_ROUND * RING;
    }

    private void dropRingsAndSeeThemGo() {
        forEachRingOfARound(self -> Shapes.ring(self, "member", RING));
        await("PostStop")
                .untilAsserted(() -> assertThat(journal.stoppedCount("member")).isEqualTo(spawned));
    }

    @Test
    void aProgramThatKeepsDroppingRingsIsStalledAndAllAreCollected() {
        start(SMALL);

        await("a stall").untilAsserted(() -> {
            dropRingsAndSeeThemGo();
            assertThat(stats().spawnStalls()).isPositive();
        });

        assertThat(stats().collectedActors()).isEqualTo(spawned);
        assertThat(stats().deadLettersToCollectedActors()).isZero();
    }

    @Test
    void withOffItIsNeverStalled() {
        start("off");

        for (int round = 0; round < ROUNDS; round++) {
            dropRingsAndSeeThemGo();
        }

        assertThat(stats().spawnStalls()).isZero();
    }

    @Test
    void aProgramThatOnlyGrowsIsNeverStalled() {
        start(SMALL);

        for (int round = 0; round < ROUNDS; round++) {
            forEachRingOfARound(
                    self -> self.keep("ring" + journal.createdCount("member"), Shapes.ring(self, "member", RING)));
            await("the rings")
                    .untilAsserted(() -> assertThat(stats().managedActors()).isEqualTo(spawned + 1));
            DRL.get(kit.system()).collectNow();
        }

        assertThat(stats().spawnStalls()).isZero();
        assertThat(journal.stoppedCount("member")).isZero();
    }
}
