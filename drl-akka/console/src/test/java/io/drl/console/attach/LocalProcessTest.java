package io.drl.console.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LocalProcessTest {
    private final List<Process> started = new ArrayList<>();

    /** Says that it is up, and runs until its input ends. */
    static final class Idle {
        public static void main(String[] args) throws IOException {
            System.out.println();
            System.in.readAllBytes();
        }
    }

    @AfterEach
    void stop() {
        started.forEach(Process::destroy);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It does not tell a process's arguments.")
    void followsALaterRunOfTheSameCommandAndNoOther() throws Exception {
        String argument = UUID.randomUUID().toString();
        Process first = start(argument);
        LocalProcess target = new LocalProcess(first.pid());
        target.connect().close();

        first.destroy();
        first.waitFor();
        start(argument + "-other");
        assertThatThrownBy(target::connect).hasMessage("process " + first.pid() + " has ended");

        Process second = start(argument);
        target.connect().close();
        assertThat(target.name()).isEqualTo("process " + second.pid());
    }

    private Process start(String argument) throws Exception {
        Path classes = Path.of(
                Idle.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.rmi.server.hostname=127.0.0.1",
                        "-cp",
                        classes.toString(),
                        Idle.class.getName(),
                        argument)
                .start();
        started.add(process);
        assertThat(process.getInputStream().read()).isPositive();
        return process;
    }
}
