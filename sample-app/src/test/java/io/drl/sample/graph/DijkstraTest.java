package io.drl.sample.graph;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.TEN;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DijkstraTest {
    @Test
    void takesTheDetourAndLeavesOutWhatItCannotReach() {
        Graph graph = new Graph.Builder()
                .add("a", "c", TEN)
                .add("a", "b", ONE)
                .add("b", "c", ONE)
                .add("upstream", "a", ONE)
                .build();

        assertThat(Dijkstra.distances(graph, 0).byName())
                .isEqualTo(Map.of("a", ZERO, "b", ONE, "c", new BigDecimal(2)));
    }

    @Test
    void agreesWithBellmanFordOnRandomGraphs() {
        for (int seed = 0; seed < 200; seed++) {
            Graph graph = RandomGraph.generate(1 + seed % 30, 1 + seed % 4, seed);

            assertThat(Dijkstra.distances(graph, 0)).as("seed %d", seed).isEqualTo(bellmanFord(graph));
        }
    }

    @Test
    void aSeedFixesTheGeneratedGraph() {
        Graph graph = RandomGraph.generate(50, 3, 7);

        assertThat(graph.vertexCount()).isEqualTo(50);
        assertThat(graph.edgeCount()).isEqualTo(150);
        assertThat(Dijkstra.distances(graph, 0))
                .isEqualTo(Dijkstra.distances(RandomGraph.generate(50, 3, 7), 0))
                .isNotEqualTo(Dijkstra.distances(RandomGraph.generate(50, 3, 8), 0));
    }

    private static Distances bellmanFord(Graph graph) {
        Map<Integer, BigDecimal> best = new HashMap<>(Map.of(0, ZERO));
        for (int round = 0; round < graph.vertexCount(); round++) {
            Map.copyOf(best)
                    .forEach((vertex, distance) -> graph.edgesFrom(vertex)
                            .forEach(edge -> best.merge(edge.to(), distance.add(edge.weight()), BigDecimal::min)));
        }
        return Distances.of(graph, best);
    }
}
