package io.drl.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class MainTest {
    private final StringWriter stdout = new StringWriter();
    private final StringWriter stderr = new StringWriter();
    private Path edges;
    private Path out;

    @BeforeEach
    void nameFiles(@TempDir Path folder) {
        edges = folder.resolve("edges.csv");
        out = folder.resolve("out.tsv");
    }

    @Test
    void writesExactDistancesAndCollectsEveryVertex() throws IOException {
        Files.writeString(edges, """
                from,to,weight
                @home,a/b $c,0.1
                a/b $c,東京,0.2
                @home,東京,0.30000000000000004
                東京,東京,0
                東京,zero,0
                zero,東京,0
                @home,far,9223372036854775807
                far,farther,1e19
                far,farther,9223372036854775807
                island,other island,1
                other island,island,1
                """);

        assertThat(paths("@home")).isZero();

        assertThat(Files.readString(out)).isEqualTo("""
                @home\t0
                a/b $c\t0.1
                far\t9223372036854775807
                farther\t18446744073709551614
                zero\t0.3
                東京\t0.3
                """);
        assertThat(stdout.toString())
                .contains("Line 1 is a title or header")
                .containsPattern("Actors spawned +8\\R")
                .containsPattern("Actors collected +8\\R")
                .containsPattern("Dijkstra agrees +yes");
        assertThat(stderr.toString()).isEmpty();
    }

    @Test
    void namesThatLookAlikeStayApartWithAWarning() throws IOException {
        Files.writeString(edges, "Oslo,St. Paul,1\nOslo,OSLO,2\nOSLO,St. Paul.,4\nOslo,Ｏｓｌｏ,8\nOslo,St Paul,16\n");

        assertThat(paths("Oslo")).isZero();
        assertThat(Files.readAllLines(out))
                .containsExactlyInAnyOrder(
                        "Oslo\t0", "St. Paul\t1", "OSLO\t2", "St. Paul.\t6", "Ｏｓｌｏ\t8", "St Paul\t16");
        assertThat(stderr.toString().lines())
                .containsExactly(Stream.of(
                                "2: 'OSLO' looks like 'Oslo'",
                                "3: 'St. Paul.' looks like 'St. Paul'",
                                "4: 'Ｏｓｌｏ' looks like 'Oslo'")
                        .map(pair -> "warning: " + edges + ", line " + pair
                                + " of line 1, but they are taken as two vertices")
                        .toArray(String[]::new));
    }

    @Test
    void aSourceWithoutEdgesReachesItself() throws IOException {
        Files.write(edges, new byte[] {'a', ';', (byte) 0xE9, ';', '1', ',', '2', '5', '0'});

        assertThat(paths("é", "--encoding", "windows-1252", "--decimal-mark", "comma"))
                .isZero();

        assertThat(Files.readString(out)).isEqualTo("é\t0\n");
    }

    @Test
    void aBadRowLeavesAnEarlierResultAlone() throws IOException {
        Files.writeString(edges, "a,b,1\nb,c,-1\n");
        Files.writeString(out, "earlier");

        assertThat(paths("a")).isEqualTo(1);

        assertOnlyError(edges + ", line 2: the weight '-1' is negative");
        assertThat(out).hasContent("earlier");
    }

    @Test
    void refusesAnUnknownSource() throws IOException {
        Files.writeString(edges, "ORD,SYD,1\n");

        assertThat(paths("syd")).isEqualTo(1);

        assertOnlyError("unknown vertex 'syd': no edge in " + edges + " names it; did you mean 'SYD'?");
        assertThat(out).doesNotExist();
    }

    @Test
    void refusesAMissingInput() {
        assertThat(paths("a")).isEqualTo(1);

        assertOnlyError("cannot read " + edges + ": no such file or directory");
        assertThat(out).doesNotExist();
    }

    @Test
    void refusesToOverwriteItsInput() throws IOException {
        out = Files.writeString(edges, "a,b,1\n");

        assertThat(paths("a")).isEqualTo(1);

        assertOnlyError("cannot write " + edges + ": it is the input file");
        assertThat(edges).hasContent("a,b,1");
    }

    @Test
    void namesAMissingOption() {
        assertThat(run("paths", "--edges", "x", "--out", "y")).isEqualTo(2);

        assertOnlyError("Missing required option: '--from=VERTEX' (see sample-app paths --help)");
    }

    @Test
    void refusesTooFewNodes() {
        assertThat(paths("a", "--nodes", "0")).isEqualTo(2);

        assertOnlyError("--nodes must be from 1 to 16 (see sample-app paths --help)");
    }

    @Test
    void servesForAsLongAsItIsTold() {
        assertThat(run("serve", "--leak", "--duration", "1s")).isZero();

        assertThat(stdout.toString())
                .contains("with a leak", "jconsole " + ProcessHandle.current().pid(), "system=shop", "0:01  orders ")
                .contains("drl-console.jar " + ProcessHandle.current().pid());
    }

    @Test
    void servesThePlainProgramWithoutAndWithTheLine() {
        assertThat(run("serve", "--style", "plain", "--duration", "1s")).isZero();
        assertThat(stdout.toString())
                .contains("in plain Akka, for 0:01")
                .containsPattern("0:01  orders \\d+  alive \\d+\\R")
                .doesNotContain("MBean");

        assertThat(run("serve", "--style", "one-line", "--leak", "--duration", "1s"))
                .isZero();
        assertThat(stdout.toString()).contains("below DRL.setupAll with a leak", "system=shop");
    }

    @Test
    void refusesALeakWhereEverythingLeaks() {
        assertThat(run("serve", "--style", "plain", "--leak")).isEqualTo(2);

        assertOnlyError("--leak needs --style refobs or one-line: with plain, every actor leaks already"
                + " (see sample-app serve --help)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --nodes 0                                | --nodes must be from 1 to 8
            --nodes 9                                | --nodes must be from 1 to 8
            --nodes 3 --style refobs                 | --nodes above 1 needs --style one-line or plain: the shop with refobs runs on one node
            --nodes 3 --style plain --leak           | --leak needs --style one-line: with plain, every actor leaks already
            --kill-after 5s                          | --kill-after needs --nodes 3 or more, so that a majority survives
            --nodes 2 --kill-after 5s                | --kill-after needs --nodes 3 or more, so that a majority survives
            --nodes 3 --kill-after 1m --duration 60s | --kill-after must be shorter than --duration
            """)
    void refusesAClusterThatItCannotServe(String flags, String cause) {
        assertThat(run(("serve " + flags).split(" ", -1))).isEqualTo(2);

        assertOnlyError(cause + " (see sample-app serve --help)");
    }

    @Test
    void refusesAnUnknownStyle() {
        assertThat(run("serve", "--style", "classic")).isEqualTo(2);

        assertOnlyError("Invalid value for option '--style': 'classic' is not one of [refobs, plain, one-line]"
                + " (see sample-app serve --help)");
    }

    @Test
    void refusesADurationThatItCannotRead() {
        assertThat(run("serve", "--duration", "soon")).isEqualTo(2);

        assertOnlyError("Invalid value for option '--duration': 'soon' is not a time such as 30s, 5m or 2h"
                + " (see sample-app serve --help)");
    }

    @Test
    void hasHelpForTheCommandAndTheSubcommand() {
        assertThat(run("--help")).isZero();
        assertThat(stdout.toString()).contains("paths").doesNotContain("--edges", "Actors spawned");

        assertThat(run("paths", "--help")).isZero();
        assertThat(stdout.toString()).contains("--edges", "--from", "--out");
    }

    private int paths(String from, String... more) {
        Stream<String> required =
                Stream.of("paths", "--edges", edges.toString(), "--from", from, "--out", out.toString());
        return run(Stream.concat(required, Stream.of(more)).toArray(String[]::new));
    }

    private int run(String... args) {
        return Main.commandLine()
                .setOut(new PrintWriter(stdout))
                .setErr(new PrintWriter(stderr))
                .execute(args);
    }

    private void assertOnlyError(String cause) {
        assertThat(stderr.toString().lines()).containsExactly("error: " + cause);
        assertThat(stdout.toString()).isEmpty();
    }
}
