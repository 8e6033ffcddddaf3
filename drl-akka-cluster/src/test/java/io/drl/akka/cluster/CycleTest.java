package io.drl.akka.cluster;

import static io.drl.akka.cluster.TestCluster.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.DRL;
import io.drl.akka.KeepAlive;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CycleTest extends ClusterScenario {
    record Spawn(Refob<Wire> replyTo) implements Wire {}

    record Spawned(Refob<Wire> actor) implements Wire {}

    record Hold(List<Refob<Wire>> others) implements Wire {}

    record Token(int hops) implements Wire {}

    /** Prints how long each ring took, which the manual quotes. */
    @Test
    void aRingGoesWhenItsHolderDropsIt() {
        List<Long> millis = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            String ring = "ring" + i;
            ring("root0", ring, 30, 0, 1, 2);
            assertStay(ring);

            long start = System.nanoTime();
            drop("root0", ring);
            assertGo(ring);
            millis.add(millisSince(start));
        }
        System.out.println("A ring of 30 across three nodes went in " + millis + " ms");
    }

    @Test
    void oneLiveMemberKeepsAWholeRing() {
        ring("root0", "ring", 9, 0, 1, 2);
        in("ring", self -> self.keep("handle", self.context().keepAlive("a test")));
        drop("root0", "ring");
        assertStay("ring");

        in("ring", self -> self.get("handle", KeepAlive.class).close());
        assertGo("ring");
    }

    /** {@code -Ddrl.test.refobs=N} sets their number. */
    @Test
    void anActorWithVeryManyRemoteRefobsGoesWithThem() {
        int count = Integer.getInteger("drl.test.refobs", 20_000);
        give("root0", 0, "hub");
        in("hub", hub -> gather(hub, count));
        awaitNotes("gathered");
        assertStay("hub", "spoke");
        assertThat(journal.createdCount("spoke")).isEqualTo(count);

        long start = System.nanoTime();
        drop("root0", "hub");
        assertGo("hub", "spoke");
        System.out.println("An actor with " + count + " remote refobs went in " + millisSince(start) + " ms");
    }

    // A message must fit a frame, so they come a hundred at a time. Each holds the hub, which makes it one cycle.
    private void gather(Puppet hub, int left) {
        if (left == 0) {
            hub.note("gathered");
            return;
        }
        Refob<Act> back = hub.refob();
        root(1).tell(root -> {
            List<Refob<Act>> spokes = Stream.generate(() -> root.spawn("spoke", self -> self.keep("hub", back)))
                    .limit(Math.min(left, 100))
                    .toList();
            back.tell(self ->
                    gather(self, left - self.keep("spokes" + left, spokes).size()));
        });
    }

    @ParameterizedTest
    @CsvSource({"30, 1, 0", "30, 1, 600", "30, 29, 300", "2, 1, 0", "300, 1, 0"})
    void aDroppedCycleAcrossNodesGoesOnceItsTokenHasStopped(int size, int links, int hops) {
        AtomicInteger passed = new AtomicInteger();
        AtomicInteger stopped = new AtomicInteger();
        AtomicInteger stoppedEarly = new AtomicInteger();
        Runnable onStop = () -> {
            if (passed.get() < hops) {
                stoppedEarly.incrementAndGet();
            }
            stopped.incrementAndGet();
        };
        List<Refob<Wire>> spawners = new ArrayList<>();
        for (int node = 0; node < 3; node++) {
            spawners.add(Refob.root(spawnTopLevel(node, spawner(member(List.of(), 0, passed, onStop)))));
        }
        spawnTopLevel(0, builder(spawners, size, links, hops));

        eventually().untilAsserted(() -> assertThat(stopped).hasValue(size));
        assertThat(passed).hasValue(hops);
        assertThat(stoppedEarly).hasValue(0);
    }

    private static Behavior<Wire> spawner(Behavior<Wire> child) {
        return DRL.setup(ctx -> Behaviors.receive(Wire.class)
                .onMessage(Spawn.class, spawn -> {
                    spawn.replyTo().tell(new Spawned(ctx.spawnAnonymous(child)));
                    return Behaviors.same();
                })
                .build());
    }

    // Asks for the members one at a time, so that neighbours are on different nodes.
    private static Behavior<Wire> builder(List<Refob<Wire>> spawners, int size, int links, int hops) {
        return DRL.setup(ctx -> {
            List<Refob<Wire>> members = new ArrayList<>();
            spawners.get(0).tell(new Spawn(ctx.getSelf()));
            return Behaviors.receive(Wire.class)
                    .onMessage(Spawned.class, spawned -> {
                        members.add(spawned.actor());
                        if (members.size() < size) {
                            spawners.get(members.size() % spawners.size()).tell(new Spawn(ctx.getSelf()));
                            return Behaviors.same();
                        }
                        for (int i = 0; i < size; i++) {
                            List<Refob<Wire>> others = new ArrayList<>();
                            for (int step = 1; step <= links; step++) {
                                others.add(members.get((i + step) % size));
                            }
                            members.get(i).tell(new Hold(others));
                        }
                        members.get(0).tell(new Token(hops));
                        return Behaviors.ignore();
                    })
                    .build();
        });
    }

    // The token can reach a member before its neighbours do, and then waits there.
    private static Behavior<Wire> member(List<Refob<Wire>> others, int waiting, AtomicInteger passed, Runnable onStop) {
        if (waiting > 0 && !others.isEmpty()) {
            passed.incrementAndGet();
            others.get(waiting % others.size()).tell(new Token(waiting - 1));
            return member(others, 0, passed, onStop);
        }
        return Behaviors.receive(Wire.class)
                .onMessage(Hold.class, hold -> member(hold.others(), waiting, passed, onStop))
                .onMessage(Token.class, token -> member(others, token.hops(), passed, onStop))
                .onSignal(PostStop.class, signal -> {
                    onStop.run();
                    return Behaviors.same();
                })
                .build();
    }
}
