package io.drl.sample.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.sample.graph.Dijkstra;
import io.drl.sample.graph.Distances;
import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Failure;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DistanceFileTest {
    private static final Distances DISTANCES = Dijkstra.distances(
            new Graph.Builder()
                    .add("z", "tab\there", new BigDecimal("1E+3"))
                    .add("z", "tab\\there", new BigDecimal("2.0"))
                    .add("z", "a\r\nb\u2028", new BigDecimal("1.50E-7"))
                    .build(),
            0);
    private static final String TEXT = "a\\r\\nb\\u2028\t0.00000015\ntab\\there\t1000\ntab\\\\there\t2\nz\t0\n";

    @TempDir
    Path folder;

    private Path input;
    private Path out;

    @BeforeEach
    void createInput() throws IOException {
        input = Files.createFile(folder.resolve("edges.csv"));
        out = folder.resolve("out.tsv");
    }

    @Test
    void writesSortedEscapedNamesAndPlainNumbers() throws IOException {
        DistanceFile file = DistanceFile.prepare(out, input);
        assertThat(folder.toFile().list()).containsExactly("edges.csv");

        file.write(DISTANCES);

        assertThat(Files.readString(out)).isEqualTo(TEXT);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("edges.csv", "out.tsv");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void replacesAFileBehindItsLinkAndKeepsItsPermissions() throws IOException {
        Files.writeString(out, "old");
        Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), out);

        DistanceFile.prepare(link, input).write(DISTANCES);

        assertThat(link).isSymbolicLink();
        assertThat(Files.readString(out)).isEqualTo(TEXT);
        assertThat(Files.getPosixFilePermissions(out)).isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
    }

    @Test
    void failsCleanlyIfThePlaceIsTakenMeanwhile() throws IOException {
        DistanceFile file = DistanceFile.prepare(out, input);
        Files.createDirectory(out);

        assertThatThrownBy(() -> file.write(DISTANCES)).isInstanceOf(Failure.class);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("edges.csv", "out.tsv");
    }

    @Test
    void refusesAPlaceThatItCannotWrite() throws IOException {
        assertRefused(folder, "it is a directory");
        assertRefused(folder.resolve("missing/out.tsv"), "no such file or directory");
        assertRefused(input.resolve("out.tsv"), "");
        assertRefused(folder.resolve("x".repeat(300)), "");
        assertRefused(folder.resolve("./edges.csv"), "it is the input file");
        assertRefused(Files.createLink(folder.resolve("alias"), input), "it is the input file");
    }

    private void assertRefused(Path file, String reason) {
        assertThatThrownBy(() -> DistanceFile.prepare(file, input))
                .isInstanceOf(Failure.class)
                .hasMessageStartingWith("cannot write " + file + ": " + reason);
    }
}
