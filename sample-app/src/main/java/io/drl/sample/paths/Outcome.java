package io.drl.sample.paths;

import io.drl.sample.graph.Distances;
import java.time.Duration;
import java.util.List;

/**
 * What the actors found, and what it took.
 *
 * @param detection from the last message to a vertex until the last vertex was known to have stopped
 */
record Outcome(Distances distances, List<OnNode> nodes, Duration detection) {
    /**
     * One node's part in it.
     *
     * @param spawned the vertex actors that ran
     * @param collected the actors that the collector stopped, by its own count
     * @param messages the messages that vertices handled
     */
    record OnNode(int number, long process, long spawned, long collected, long messages) {}

    long spawned() {
        return nodes.stream().mapToLong(OnNode::spawned).sum();
    }

    long collected() {
        return nodes.stream().mapToLong(OnNode::collected).sum();
    }

    long messages() {
        return nodes.stream().mapToLong(OnNode::messages).sum();
    }
}
