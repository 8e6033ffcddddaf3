package io.drl.sample.graph;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;

/** Sequential shortest paths, to check the actors against. */
public final class Dijkstra {
    private record Candidate(int vertex, BigDecimal distance) {}

    private Dijkstra() {}

    public static Distances distances(Graph graph, int source) {
        Map<Integer, BigDecimal> settled = new HashMap<>();
        PriorityQueue<Candidate> queue = new PriorityQueue<>(Comparator.comparing(Candidate::distance));
        queue.add(new Candidate(source, BigDecimal.ZERO));
        while (!queue.isEmpty()) {
            Candidate nearest = queue.remove();
            if (settled.putIfAbsent(nearest.vertex(), nearest.distance()) == null) {
                for (Graph.Edge edge : graph.edgesFrom(nearest.vertex())) {
                    if (!settled.containsKey(edge.to())) {
                        queue.add(new Candidate(edge.to(), nearest.distance().add(edge.weight())));
                    }
                }
            }
        }
        return Distances.of(graph, settled);
    }
}
