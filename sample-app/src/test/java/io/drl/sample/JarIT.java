package io.drl.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shaded jar as a user does. */
class JarIT {
    private static final int ORDERS_PER_SECOND = 100;

    private record Exit(int code, String stdout, String stderr) {}

    @TempDir
    Path folder;

    @Test
    void withoutArgumentsRunsTheDemo() throws Exception {
        Exit exit = sample();

        assertAllCollected(exit, "5,000");
        assertThat(exit.stdout())
                .containsPattern(" 300 +902 +2\\R")
                .containsSubsequence(
                        "After 300 orders, 902 actors are alive without the line and 2 with it",
                        "DRL.setupAll(shop)",
                        "Generated 5,000 vertices")
                .doesNotContain("Not all", "\033");
    }

    /** The routes and the figures are derived from OpenFlights (Open Database License). */
    @Test
    void findsTheDistancesFromChicagoOHare() throws Exception {
        String file = System.getProperty("sample.flights");
        assumeTrue(file != null, "no flight data: name the file with -Dsample.flights");
        Path flights = Path.of(System.getProperty("repository.root")).resolve(file);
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

    @Test
    void threeNodesCollectEveryVertexAndLeaveNoProcess() throws Exception {
        // The hub's edges, on the second node, would not fit into one of Artery's frames.
        StringBuilder rows = new StringBuilder("start,hub,0.5\n");
        for (int i = 1_000; i > 0; i--) {
            rows.append("hub,v" + i % 28 + "," + i + "." + "7".repeat(400) + "\n");
        }
        for (int i = 0; i < 28; i++) {
            rows.append("v" + i + ",v" + (i + 1) % 28 + ",0.25\n");
        }
        Path edges = Files.writeString(folder.resolve("edges.csv"), rows);
        Path out = folder.resolve("out.tsv");

        Exit exit = finish(start(pathsArguments(edges, "start", out, 3)));

        assertAllCollected(exit, "30");
        assertThat(Files.readAllLines(out)).hasSize(30).contains("hub\t0.5", "v3\t2." + "7".repeat(400));
        assertThat(Pattern.compile("Node \\d +10 spawned, 10 collected, .* process (\\d+)")
                        .matcher(exit.stdout())
                        .results()
                        .map(line -> Long.parseLong(line.group(1))))
                .hasSize(3)
                .doesNotHaveDuplicates()
                .allMatch(pid -> ProcessHandle.of(pid).isEmpty());
    }

    @Test
    void aNodeThatDiesFailsTheRun() throws Exception {
        Path out = folder.resolve("out.tsv");
        Process parent = start(pathsArguments(Files.writeString(folder.resolve("edges.csv"), "a,b,1\n"), "a", out, 2));
        ProcessHandle node = awaitNode(parent);

        node.destroyForcibly();

        Exit exit = finish(parent);
        assertThat(exit.code()).isEqualTo(1);
        assertThat(exit.stderr()).startsWith("error: node 2 (process " + node.pid() + ") died");
        assertThat(out).doesNotExist();
    }

    @Test
    @EnabledIfSystemProperty(named = "drl.test.slow", matches = "true")
    void theShardedServiceCollectsItsRequestsAlsoThroughAKill() throws Exception {
        Process front = start("serve", "--nodes=3", "--kill-after=2s");
        List<ProcessHandle> others;
        try {
            await().atMost(Duration.ofMinutes(3))
                    .failFast(() -> assertThat(front.isAlive())
                            .as(Files.readString(folder.resolve("stderr")))
                            .isTrue())
                    .untilAsserted(() -> assertRecovered(Files.readString(folder.resolve("stdout"))));
            others = front.children().toList();
        } finally {
            front.destroy();
            finish(front);
        }

        assertThat(others).hasSize(2).noneMatch(ProcessHandle::isAlive);
    }

    /** Orders were lost, and no actor is left of any order that was placed before the killed node's removal. */
    private static void assertRecovered(String output) {
        assertThat(output).contains("0:02  killed node 3", "removed node 3", "node 4 is up");
        long[] removal = lastFigures(output, "(\\d+):(\\d+)  the cluster has removed");
        long[] status = lastFigures(output, "orders (\\S+)  lost (\\S+)  alive (\\S+)  oldest (\\S+) s");
        long lost = status[1];
        long settled = status[0] + lost;
        long alive = status[2];
        long oldestOrder = settled - ORDERS_PER_SECOND * (status[3] + 1);

        assertThat(lost).as(output).isPositive();
        assertThat(oldestOrder).as(output).isGreaterThan(ORDERS_PER_SECOND * (60 * removal[0] + removal[1] + 1));
        assertThat(alive).as(output).isLessThan(settled / 2);
    }

    private static long[] lastFigures(String output, String pattern) {
        MatchResult last = Pattern.compile(pattern)
                .matcher(output.replace(",", ""))
                .results()
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new AssertionError("no " + pattern + " in " + output));
        return IntStream.rangeClosed(1, last.groupCount())
                .mapToLong(group -> Long.parseLong(last.group(group)))
                .toArray();
    }

    private static ProcessHandle awaitNode(Process parent) {
        // A child starts out as the JDK's launcher, whose death would be a failure to start.
        return await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(10))
                .until(
                        () -> parent.children()
                                .filter(child -> child.info()
                                        .command()
                                        .equals(parent.info().command()))
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow();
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
        return sample(pathsArguments(edges, from, out, 1));
    }

    private static String[] pathsArguments(Path edges, String from, Path out, int nodes) {
        return new String[] {"paths", "--edges=" + edges, "--from=" + from, "--out=" + out, "--nodes=" + nodes};
    }

    private Exit sample(String... args) throws IOException, InterruptedException {
        return finish(start(args));
    }

    private Process start(String... args) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        // The optimizing compiler would double the CPU time of such short runs.
        List<String> command =
                new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-jar", System.getProperty("sample.jar")));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        // The JVM announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.start();
    }

    private Exit finish(Process process) throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("the sample ends")
                    .isTrue();
            return new Exit(
                    process.exitValue(),
                    Files.readString(folder.resolve("stdout")),
                    Files.readString(folder.resolve("stderr")));
        } finally {
            process.destroyForcibly();
        }
    }
}
