package io.drl.sample.paths;

import static java.math.BigDecimal.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.sample.graph.Dijkstra;
import io.drl.sample.graph.Graph;
import io.drl.sample.graph.RandomGraph;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Terminal;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LocalRunTest {
    private final Solver actors = new LocalRun(new Terminal(new PrintWriter(Writer.nullWriter())));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void agreesWithDijkstraAndCollectsEveryVertex(int degree) {
        Graph graph = RandomGraph.generate(300, degree, degree);

        Outcome outcome = actors.solve(graph, 0);

        assertThat(outcome.distances()).isEqualTo(Dijkstra.distances(graph, 0));
        assertThat(outcome.spawned()).isEqualTo(300);
        assertThat(outcome.collected()).isEqualTo(300);
    }

    @Test
    void oneOfferGoingRoundALongRingKeepsItAlive() {
        int size = 2_000;
        Graph.Builder ring = new Graph.Builder();
        for (int i = 0; i < size; i++) {
            ring.add("v" + i, "v" + (i + 1) % size, ONE);
        }

        Outcome outcome = actors.solve(ring.build(), 0);

        assertThat(outcome.distances().byName()).hasSize(size).containsEntry("v1999", new BigDecimal(1999));
        assertThat(outcome.collected()).isEqualTo(size);
    }

    @Test
    void aVertexThatThrowsFailsTheRun() {
        // The reader would refuse this weight: adding one to it overflows even a BigDecimal.
        Graph graph = new Graph.Builder()
                .add("a", "b", ONE)
                .add("b", "a", new BigDecimal("1e2000000000"))
                .build();

        assertThatThrownBy(() -> actors.solve(graph, 0))
                .isInstanceOf(Failure.class)
                .hasMessageContainingAll("vertex 'b' failed", "ArithmeticException");
    }

    @Test
    void aCoordinatorThatThrowsFailsTheRun() {
        Graph graph = new Graph.Builder().add("a", "b", ONE).build();

        assertThatThrownBy(() -> actors.solve(graph, graph.vertexCount()))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("stopped before the computation ended");
    }
}
