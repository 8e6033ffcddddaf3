package io.drl.akka.cluster.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.wire.BatchWriter;
import io.drl.akka.internal.protocol.sim.SimActor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What it takes to write off a node that held an actor on every other. {@code -Ddrl.sim.nodes=N} sets the size. */
class RecoveryTrafficTest {
    private static final int NODES = Integer.getInteger("drl.sim.nodes", 10);
    private static final long PAIRS = (NODES - 1L) * (NODES - 2);

    private final Story story = new Story();
    private final Cluster cluster = story.cluster;
    private long messages;
    private long bytes;
    private long lists;

    @Test
    void eachSurvivorAsksEachOtherOnceAndIsSentNoList() {
        measure("of this release", cluster::kill);
        assertThat(messages).isEqualTo(2 * PAIRS);
        assertThat(lists).isZero();
        assertThat(bytes).isLessThan(50 * messages);
    }

    @Test
    void aSurvivorThatHasNotHeardOfAJoinerIsSentOneList() {
        measure("with a joiner that half have heard of", victim -> {
            cluster.kill(victim);
            SimNode joiner = cluster.join();
            cluster.nodes.stream()
                    .filter(node -> node.index % 2 == 0)
                    .forEach(node -> cluster.membership.hear(node, joiner));
        });
        assertThat(lists).isBetween(1L, NODES - 1L);
    }

    @Test
    void nodesOfTheFirstReleaseAreAskedInItsOwnWay() {
        measure("of 0.1.0", victim -> {
            cluster.nodes.forEach(node -> node.released = true);
            cluster.kill(victim);
        });
        assertThat(messages).isEqualTo(2 * PAIRS);
        assertThat(lists).isEqualTo(PAIRS);
    }

    private void measure(String which, Consumer<SimNode> removal) {
        SimNode victim = null;
        while (victim == null || cluster.nodes.size() < NODES) {
            int index = cluster.nodes.size();
            victim = cluster.joinAt("akka://app@10.0.%d.%d:25520".formatted(index / 250, index % 250));
            cluster.membership.spread(hearer -> true);
        }
        List<SimActor> held = new ArrayList<>();
        for (SimNode home : cluster.nodes.subList(0, NODES - 1)) {
            held.add(story.spawn(home, "held"));
            story.pass(home, victim, held.get(home.index));
        }
        cluster.settle();
        cluster.onControl = this::count;
        removal.accept(victim);
        cluster.settle();
        assertThat(held).allMatch(SimActor::isStopped);
        System.out.printf("Recovery on %d nodes %s: %,d messages, %,d bytes%n", NODES, which, messages, bytes);
    }

    // Recovery's messages name no actor.
    private void count(NodeMessage message) {
        BatchWriter batch = new BatchWriter(null);
        batch.add(message);
        messages++;
        bytes += batch.size();
        lists += message instanceof NodeMessage.Fenced ? 1 : 0;
    }
}
