package io.drl.akka.cluster;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandOverTest extends ClusterScenario {
    @Test
    void aRefobGoesThroughEveryNodeAndComesHomeEqual() {
        in("root0", self -> self.spawnAndKeep("target"));
        int[] route = {0, 1, 2, 1, 0, 2, 0};
        for (int hop = 1; hop < route.length; hop++) {
            pass("root" + route[hop - 1], "target", route[hop]);
            drop("root" + route[hop - 1], "target");
            assertStay("target");
            assertReaches("root" + route[hop], "target");
        }

        in("root0", self -> {
            Refob<Act> returned = self.get("target");
            returned.tell(target -> target.note("equal: " + returned.equals(target.refob())));
        });
        drop("root0", "target");
        assertGo("target");
        assertThat(journal.notes()).containsExactly("equal: true");
    }

    @Test
    void aRefobThatOnlyAMessageHoldsSurvivesManyHops() {
        in("root0", self -> forward(self.spawn("target"), 500));

        assertGo("target");
        assertThat(journal.notes()).containsExactly("arrived");
    }

    private void forward(Refob<Act> target, int hops) {
        if (hops == 0) {
            target.tell(self -> self.note("arrived"));
        } else {
            root(hops % 3).tell(self -> forward(target, hops - 1));
        }
    }

    @ParameterizedTest
    @CsvSource({"a, b, c", "a, c, b", "b, a, c", "b, c, a", "c, a, b", "c, b, a"})
    void aRefobHandedOnTwiceIsReleasedInAnyOrder(String first, String second, String last) {
        give("root0", 1, "a");
        give("a", 2, "b");
        give("b", 1, "c");
        give("a", 0, "target");
        pass("a", "target", "b");
        pass("b", "target", "c");

        drop(first, "target");
        drop(second, "target");
        assertStay("target");
        assertReaches(last, "target");
        drop(last, "target");
        assertGo("target");
    }

    @Test
    void aReleaseThatOvertakesTheInfoBeforeItCollectsNothing() {
        give("root1", 0, "target");
        tap(0).lose(frame -> frame.from().address().equals(address(1)));
        pass("root1", "target", 2);
        drop("root2", "target");
        assertStay("target");

        tap(0).reset();
        assertReaches("root1", "target");
        drop("root1", "target");
        assertGo("target");
    }

    @Test
    void aRefobToAStoppedActorStillTravelsAndComesHomeEqual() {
        in("root0", self -> self.spawnAndKeep("target").tell(Puppet::stop));
        assertGo("target");
        in("root0", self -> self.keep("original", self.get("target")));

        pass("root0", "target", 1);
        pass("root1", "target", 2);
        pass("root2", "target", 0);
        in("root0", self -> assertThat(self.get("target")).isEqualTo(self.get("original")));
        in("root2", self -> {
            Refob<Act> gift = self.spawn("gift");
            self.get("target").tell(target -> target.keep("gift", gift));
        });
        assertGo("gift");
    }

    @Test
    void anOwnerThatStopsReleasesWhatItHeldAndWhatWasOnItsWay() {
        give("root0", 1, "owner");
        give("owner", 2, "held");

        in("root0", self -> {
            self.get("owner").tell(Puppet::stop);
            for (int i = 0; i < 100; i++) {
                Refob<Act> gift = self.spawn("gift");
                self.get("owner").tell(owner -> owner.keep("gift", gift));
            }
        });
        assertGo("owner", "held", "gift");
    }

    @Test
    void messagesThroughARefobKeepTheirOrder() {
        give("root0", 1, "target");
        List<String> numbers =
                IntStream.range(0, 1000).mapToObj(String::valueOf).toList();

        in("root0", self -> numbers.forEach(number -> self.get("target").tell(target -> target.note(number))));
        drop("root0", "target");
        assertGo("target");
        assertThat(journal.notes()).isEqualTo(numbers);
    }

    @Test
    void aNodeThatJoinsLaterTakesPartInCycles() {
        ring("root0", "old", 4, 0, 1);
        int late = guest("late", cluster.join());
        ring("root0", "new", 6, 0, late, 2);
        pass("root0", "old", "new");
        pass("root0", "new", late);
        drop("root0", "old", "new");
        assertStay("old", "new");

        drop("late", "new");
        assertGo("old", "new");
    }

    @Test
    void unrelatedNodesExchangeNothingAndAQuietClusterGoesSilent() {
        awaitSilence();
        cluster.running().forEach(node -> tap(node).reset());

        ring("root0", "kept", 6, 0, 1);
        ring("root0", "dropped", 6, 0, 1);
        ring("root2", "local", 6, 2);
        drop("root0", "dropped");
        drop("root2", "local");
        assertGo("dropped", "local");

        awaitSilence();
        assertThat(tap(0).senders()).containsOnly(address(1));
        assertThat(tap(1).senders()).containsOnly(address(0));
        assertThat(tap(2).senders()).isEmpty();
        assertStay("kept");
    }

    // Longer than the two reviews of its subscriptions after which a node may still have something to say.
    private void awaitSilence() {
        AtomicInteger frames = new AtomicInteger(-1);
        await("silence").during(Duration.ofMillis(1500)).until(() -> {
            int now = cluster.running().stream()
                    .mapToInt(node -> tap(node).senders().size())
                    .sum();
            return frames.getAndSet(now) == now;
        });
    }
}
