package io.drl.sample.paths;

import static java.math.BigDecimal.ONE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import io.drl.sample.graph.Dijkstra;
import io.drl.sample.graph.Graph;
import io.drl.sample.graph.RandomGraph;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ActorRunTest {
    private final Solver actors = new ActorRun(new Terminal(new PrintWriter(Writer.nullWriter())), 1);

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

        assertThat(failure(graph, 0, "ArithmeticException"))
                .hasMessageContainingAll("vertex 'b' failed", "ArithmeticException");
    }

    @Test
    void aCoordinatorThatThrowsFailsTheRun() {
        Graph graph = new Graph.Builder().add("a", "b", ONE).build();

        assertThat(failure(graph, graph.vertexCount(), "no such vertex"))
                .hasMessageContaining("stopped before the computation ended");
    }

    /** The failure of a run. Akka's stack trace must be logged, and is kept out of the build's output. */
    private Failure failure(Graph graph, int source, String logged) {
        PrintStream stderr = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            Failure failure = catchThrowableOfType(Failure.class, () -> actors.solve(graph, source));
            await().untilAsserted(() -> assertThat(log.toString(UTF_8)).contains(logged));
            return failure;
        } finally {
            System.setErr(stderr);
        }
    }
}
