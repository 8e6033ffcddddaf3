package io.drl.akka.cluster.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.sim.SimActor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a node sends follows its refobs, and not the size of the cluster. */
class TrafficTest {
    private static final int GROUP = 3;

    @Test
    void controlsFollowTheRefobsAndNotTheNodes() {
        double small = controlsPerNode(3, 2);
        double large = controlsPerNode(30, 2);
        double doubled = controlsPerNode(30, 4);
        System.out.printf(
                "Controls per node: %.1f on 3 nodes, %.1f on 30, %.1f on 30 with twice the refobs%n",
                small, large, doubled);
        assertThat(large).isBetween(0.9 * small, 1.1 * small);
        assertThat(doubled).isBetween(1.7 * large, 2.1 * large);
    }

    @Test
    void nodesWithNoRefobsBetweenThemExchangeNothing() {
        Story story = new Story();
        List<SimActor> ring = List.of(story.spawn(story.a, "x"), story.lend(story.b, story.a, "y"));
        story.link(story.a, ring);
        story.release(story.a, ring);
        story.cluster.drain();
        assertThat(ring).allMatch(SimActor::isCollected);
        assertThat(story.c.controlsSent).isZero();
    }

    @Test
    void aSubscriptionThatBeginsAsItsReasonEndsIsDropped() {
        Story story = new Story();
        Cluster cluster = story.cluster;
        SimActor x = story.lend(story.a, story.b, "x");
        SimActor y = story.spawn(story.b, "y");
        SimActor z = story.spawn(story.b, "z");
        cluster.receive(cluster.wake(story.b.root()).send(y, x));
        cluster.receive(cluster.wake(story.b.root()).send(z, y));
        story.release(story.b, List.of(x, y));
        cluster.settleAlone(story.b);
        story.wires.deliverAll(packet -> true);
        story.wires.cut(story.b, story.a);
        cluster.settle();

        // In one step, a learns from y's snapshot that z matters, and from y's Release that y does not.
        cluster.receive(cluster.receive(cluster.wake(story.b.root()).send(z)).send(y))
                .release(x);
        story.b.step(0);
        story.wires.heal();
        story.wires.deliverAll(packet -> true);
        cluster.simpleGarbage = false;
        cluster.report(x);
        cluster.now += 100;
        story.a.step(Integer.MAX_VALUE);
        cluster.drain();
        assertThat(story.a.shard().actors()).isEmpty();
    }

    /** Each node builds and drops so many rings over itself and the next two, so that refobs connect all the nodes. */
    private static double controlsPerNode(int size, int rings) {
        Story story = new Story();
        Cluster cluster = story.cluster;
        while (cluster.nodes.size() < size) {
            cluster.start();
        }
        for (int round = 0; round < rings; round++) {
            Map<SimNode, List<SimActor>> built = new LinkedHashMap<>();
            for (SimNode builder : cluster.nodes) {
                List<SimActor> ring = new ArrayList<>(List.of(story.spawn(builder, "own")));
                for (int i = 1; i < GROUP; i++) {
                    SimNode home = cluster.nodes.get((builder.index + i) % size);
                    ring.add(story.spawn(home, "lent"));
                    story.pass(home, builder, ring.get(i));
                }
                built.put(builder, ring);
            }
            cluster.settle();
            built.forEach(story::link);
            cluster.settle();
            built.forEach(story::release);
            cluster.settle();
            assertThat(built.values()).allMatch(ring -> ring.stream().allMatch(SimActor::isStopped));
        }
        return cluster.nodes.stream()
                .mapToInt(node -> node.controlsSent)
                .average()
                .orElseThrow();
    }
}
