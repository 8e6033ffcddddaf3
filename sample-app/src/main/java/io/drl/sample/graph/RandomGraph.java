package io.drl.sample.graph;

import java.math.BigDecimal;
import java.util.Random;

/** Seeded random graphs. They are full of cycles, and when sparse they leave some vertices unreachable. */
public final class RandomGraph {
    private static final int MAX_WEIGHT = 100;

    private RandomGraph() {}

    /** A graph of the vertices {@code v0}, {@code v1} and so on, each with {@code degree} edges to random others. */
    public static Graph generate(int vertices, int degree, long seed) {
        Random random = new Random(seed);
        Graph.Builder graph = new Graph.Builder();
        for (int from = 0; from < vertices; from++) {
            for (int i = 0; i < degree; i++) {
                graph.add(
                        "v" + from, "v" + random.nextInt(vertices), BigDecimal.valueOf(random.nextInt(MAX_WEIGHT + 1)));
            }
        }
        return graph.build();
    }
}
