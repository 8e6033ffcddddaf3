package io.drl.akka.cluster.chaos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.drl.akka.support.Patience;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The test's end of a {@link NodeMain} process. */
final class Jvm implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A stopped node cannot see its input end. This shell can, so the node is resumed even if the test is killed. */
    private static final String PAUSE = "trap '' HUP INT TERM; kill -STOP $0 && echo && read line; kill -CONT $0";

    private final Path log;
    private final Process process;
    private final PrintWriter commands;
    private final BufferedReader answers;
    private Process pause;
    private Report last;

    Jvm(Path log, int port, long seed) throws IOException {
        this.log = log;
        Files.createDirectories(log.getParent());
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:+DisplayVMOutputToStderr",
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path"),
                        NodeMain.class.getName(),
                        String.valueOf(port),
                        String.valueOf(seed))
                .redirectError(log.toFile())
                .start();
        commands = new PrintWriter(process.outputWriter(UTF_8), true);
        answers = process.inputReader(UTF_8);
    }

    static boolean canSignal() {
        try {
            return new ProcessBuilder("sh", "-c", "kill -0 $$")
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException noShell) {
            return false;
        }
    }

    /** Has the node obey a command, and fails if anything has gone wrong there. */
    Report tell(String... words) {
        commands.println(String.join(" ", words));
        try {
            String line = "";
            while (!line.startsWith("{")) {
                Patience.await("an answer from " + this).until(() -> answers.ready() || !process.isAlive());
                line = answers.readLine();
                if (line == null) {
                    throw new IllegalStateException(this + " has exited");
                }
            }
            last = JSON.readValue(line, Report.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // No AssertionError, which a wait would take for "not yet".
        if (!last.problems().isEmpty()) {
            throw new IllegalStateException(this + " reports " + last.problems());
        }
        return last;
    }

    Report tell(String command, List<String> words) {
        return tell(command, String.join(" ", words));
    }

    Report report() {
        return tell("report");
    }

    /** The latest answer, which is all that there is of a node that is paused or dead. */
    Report last() {
        return last == null ? report() : last;
    }

    String name() {
        return last().view().self();
    }

    String address() {
        return name().substring(0, name().indexOf('#'));
    }

    int port() {
        return Integer.parseInt(address().substring(address().lastIndexOf(':') + 1));
    }

    void pause() throws IOException {
        pause = new ProcessBuilder("sh", "-c", PAUSE, String.valueOf(process.pid())).start();
        assertThat(pause.getInputStream().read()).as("SIGSTOP was sent").isEqualTo('\n');
    }

    void resume() throws IOException {
        if (pause != null) {
            pause.getOutputStream().close();
            pause.onExit().join();
            pause = null;
        }
    }

    /** Sends SIGKILL. */
    @Override
    public void close() throws IOException {
        try {
            // First, while the process id is still this node's.
            resume();
        } finally {
            process.destroyForcibly().onExit().join();
        }
    }

    @Override
    public String toString() {
        return "the node that logs to " + log;
    }
}
