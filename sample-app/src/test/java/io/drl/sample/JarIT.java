package io.drl.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shaded jar as a user does. */
class JarIT {
    private record Exit(int code, String stdout, String stderr) {}

    @TempDir
    Path folder;

    @Test
    void withoutArgumentsRunsTheDemo() throws Exception {
        assertAllCollected(sample(), "5,000");
    }

    /** The routes and the figures are derived from OpenFlights (Open Database License). */
    @Test
    void findsTheDistancesFromChicagoOHare() throws Exception {
        Path flights = Path.of(System.getProperty("repository.root"))
                .resolve(System.getProperty("sample.flights", "../shared/data/flights.csv"));
        assumeTrue(Files.exists(flights), "no flight data: name the file with -Dsample.flights");
        Path out = folder.resolve("out.tsv");

        assertAllCollected(paths(flights, "ORD", out), "3,257");

        List<String> lines = Files.readAllLines(out);
        assertThat(lines).hasSize(3_210).isSorted().contains("ORD\t0", "SYD\t14863");
        assertThat(lines.stream()
                        .mapToLong(line -> Long.parseLong(line.substring(line.indexOf('\t') + 1)))
                        .sum())
                .isEqualTo(26_840_751);
    }

    @Test
    void aBadRowGivesOneLineAndNoFile() throws Exception {
        Path edges = Files.writeString(folder.resolve("edges.csv"), "a,b,1\nb,c,far\n");
        Path out = folder.resolve("out.tsv");

        Exit exit = paths(edges, "a", out);

        assertThat(exit.code()).isEqualTo(1);
        assertThat((exit.stdout() + exit.stderr()).lines())
                .singleElement()
                .asString()
                .contains("line 2", "'far'");
        assertThat(out).doesNotExist();
    }

    private static void assertAllCollected(Exit exit, String vertices) {
        assertThat(exit.stderr()).isEmpty();
        assertThat(exit.code()).isZero();
        assertThat(exit.stdout())
                .containsPattern("Actors spawned +" + vertices + "\\R")
                .containsPattern("Actors collected +" + vertices + "\\R")
                .containsPattern("Dijkstra agrees +yes")
                .doesNotContain("akka:", "INFO", "SLF4J");
    }

    private Exit paths(Path edges, String from, Path out) throws IOException, InterruptedException {
        return sample("paths", "--edges", edges.toString(), "--from", from, "--out", out.toString());
    }

    private Exit sample(String... args) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-jar", System.getProperty("sample.jar")));
        command.addAll(List.of(args));
        Path stdout = folder.resolve("stdout");
        Path stderr = folder.resolve("stderr");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(stdout.toFile()).redirectError(stderr.toFile());
        // The JVM announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("the sample ends")
                    .isTrue();
            return new Exit(process.exitValue(), Files.readString(stdout), Files.readString(stderr));
        } finally {
            process.destroyForcibly();
        }
    }
}
