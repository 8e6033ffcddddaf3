package io.drl.akka.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;

/**
 * The records of a module's releases: a folder for each version, a file for each topic, and a line for each promise.
 * Every check also writes this build's file, from which the next release is recorded.
 */
public final class Releases {
    /** By path, since the class path also has the records of the modules that this one builds on. */
    public static final Releases OF_MODULE = new Releases(
            Path.of(System.getProperty("drl.records", "src/test/resources/released")), Path.of("target/released"));

    private static final String READS_AS = " => ";

    private final Path records;
    private final Path output;

    /** Spells out the values that this build reads from an input. */
    public interface Reading {
        String of(String input) throws Exception;
    }

    Releases(Path records, Path output) {
        this.records = records;
        this.output = output;
    }

    /** Every released line must be among this build's. */
    public void assertKept(String topic, Collection<String> lines) {
        Set<String> now = new TreeSet<>(lines);
        write(topic, now);
        SortedMap<String, String> released = read(topic);
        List<String> lost = released.keySet().stream()
                .filter(line -> !now.contains(line))
                .map(line -> released.get(line) + ": " + line)
                .toList();
        List<String> added =
                now.stream().filter(line -> !released.containsKey(line)).toList();
        assertThat(released).as("the records of %s in %s", topic, records).isNotEmpty();
        assertThat(lost)
                .withFailMessage(
                        "This build breaks a release (see src-docs/compatibility.md). Gone from %s:%n  %s%nNew:%n  %s",
                        topic, String.join("\n  ", lost), String.join("\n  ", added))
                .isEmpty();
    }

    /** Every released input must be accepted, and so must the samples that the next release will record. */
    public void assertAccepted(String topic, Collection<String> samples, ThrowingConsumer<String> use) {
        Set<String> inputs = new TreeSet<>(samples);
        inputs.addAll(read(topic).keySet());
        for (String input : inputs) {
            assertThatCode(() -> use.accept(input)).as("%s: %s", topic, input).doesNotThrowAnyException();
        }
        assertKept(topic, inputs);
    }

    /** Every released input must read to the same values, and the samples must be readable. */
    public void assertReadAlike(String topic, Collection<String> samples, Reading reading) {
        Stream<String> released = read(topic).keySet().stream().map(line -> line.substring(0, line.indexOf(READS_AS)));
        assertKept(
                topic,
                Stream.concat(released, samples.stream())
                        .distinct()
                        .map(input -> input + READS_AS + values(topic, input, reading))
                        .toList());
    }

    private static String values(String topic, String input, Reading reading) {
        try {
            return reading.of(input);
        } catch (Exception e) {
            throw new AssertionError(topic + ": this build cannot read " + input, e);
        }
    }

    /** Each line, with a version that has it. */
    private SortedMap<String, String> read(String topic) {
        SortedMap<String, String> lines = new TreeMap<>();
        try (Stream<Path> versions = Files.list(records)) {
            for (Path version : versions.sorted().toList()) {
                Path file = version.resolve(topic + ".txt");
                if (Files.exists(file)) {
                    String name = version.getFileName().toString();
                    Files.readAllLines(file).forEach(line -> lines.putIfAbsent(line, name));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lines;
    }

    private void write(String topic, Set<String> lines) {
        try {
            Files.writeString(Files.createDirectories(output).resolve(topic + ".txt"), String.join("\n", lines) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
