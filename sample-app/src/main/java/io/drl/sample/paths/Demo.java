package io.drl.sample.paths;

import io.drl.sample.graph.Graph;
import io.drl.sample.graph.RandomGraph;
import io.drl.sample.terminal.Terminal;

/** Shortest paths on a generated graph, the same one each time. */
public final class Demo {
    private static final int VERTICES = 5_000;
    private static final int DEGREE = 4;
    private static final long SEED = 1;

    private Demo() {}

    public static void run(Terminal terminal) {
        Graph graph = RandomGraph.generate(VERTICES, DEGREE, SEED);
        terminal.line("Generated %,d vertices and %,d edges", graph.vertexCount(), graph.edgeCount());
        CheckedRun.distances(new ActorRun(terminal, 1), graph, 0, terminal);
    }
}
