package io.drl.sample.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.sample.graph.Dijkstra;
import io.drl.sample.graph.Distances;
import io.drl.sample.terminal.Failure;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** A run that went wrong must not leave a file that looks like a result. */
class PathsCommandTest {
    @TempDir
    Path folder;

    @Test
    void anActorFails() throws IOException {
        assertNoResult("the actor failed", (graph, source) -> {
            throw new Failure("the actor failed");
        });
    }

    @Test
    void theDistancesAreWrong() throws IOException {
        assertNoResult(
                "differ from those of a sequential Dijkstra",
                (graph, source) -> outcome(Dijkstra.distances(graph, source + 1), 2));
    }

    @Test
    void aVertexStoppedWithoutBeingCollected() throws IOException {
        assertNoResult(
                "counts 1 collected actors, but 2 have stopped",
                (graph, source) -> outcome(Dijkstra.distances(graph, source), 1));
    }

    private static Outcome outcome(Distances distances, long collected) {
        return new Outcome(distances, List.of(new Outcome.OnNode(1, 0, 2, collected, 0)), Duration.ZERO);
    }

    private void assertNoResult(String cause, Solver solver) throws IOException {
        Path edges = Files.writeString(folder.resolve("edges.csv"), "a,b,1\n");
        PathsCommand command = new PathsCommand((terminal, nodes) -> solver);
        new CommandLine(command)
                .setOut(new PrintWriter(Writer.nullWriter()))
                .parseArgs("--edges=" + edges, "--from=a", "--out=" + folder.resolve("out.tsv"));

        assertThatThrownBy(command::run).isInstanceOf(Failure.class).hasMessageContaining(cause);
        assertThat(folder.toFile().list()).containsExactly("edges.csv");
    }
}
