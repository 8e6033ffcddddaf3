package io.drl.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A runnable jar in a JVM of its own. */
record Jar(Process process, Path output) implements AutoCloseable {
    /** Runs the jar that a system property names. */
    static Jar start(String property, Path folder, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.rmi.server.hostname=127.0.0.1",
                // The console follows a command that is run again, so no other JVM may have this one.
                "-Dtest.folder=" + folder,
                "-jar",
                System.getProperty(property)));
        command.addAll(List.of(args));
        Path output = folder.resolve(property + ".txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        return new Jar(process, output);
    }

    /** Waits until the jar has printed a match, and gives its first group. */
    String printed(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !process.isAlive()
                        || pattern.matcher(Files.readString(output)).find());
        String text = Files.readString(output);
        assertThat(text).containsPattern(pattern);
        return pattern.matcher(text).results().findFirst().orElseThrow().group(1);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
