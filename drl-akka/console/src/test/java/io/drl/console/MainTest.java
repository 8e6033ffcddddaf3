package io.drl.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.console.mock.MockAgent;
import io.drl.console.mock.OldCollector;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Each mistake gets one line. A console that started instead would run until the timeout. */
@Timeout(60)
class MainTest {
    @Test
    void aWrongCommandLine() {
        assertThat(error(2)).contains("name a process id");
        assertThat(error(2, "shop")).contains("'shop' is no process id, host:port or service:jmx: URL");
        assertThat(error(2, "--port", "70000", "shop")).contains("--port must be from 0 to 65535");
        assertThat(error(2, "--user", "ann", "shop")).contains("DRL_CONSOLE_PASSWORD");
    }

    @Test
    void anIdThatNoProcessHas() {
        assertThat(error(1, "2000000001")).isEqualTo("error: no process has the id 2000000001");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aProcessThatIsNoJvmIsLeftRunning() throws Exception {
        Process cat = new ProcessBuilder("cat").start();
        try {
            assertThat(error(1, Long.toString(cat.pid()))).isEqualTo("error: process " + cat.pid() + " is no JVM");
            assertThat(cat.isAlive()).isTrue();
        } finally {
            cat.destroy();
        }
    }

    @Test
    void anAgentWithoutACollectorOrWithAnotherName() throws Exception {
        try (MockAgent agent = new MockAgent()) {
            assertThat(error(1, agent.url())).startsWith("error: " + agent.address() + " has no bean io.drl");
            assertThat(error(1, agent.url() + "2")).endsWith("its registry has nothing named jmxrmi2");
        }
    }

    @Test
    void aPortOnWhichNothingListens() throws Exception {
        // Bound, so that nobody else can have it, but not listening.
        try (Socket unused = new Socket()) {
            unused.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String address = "127.0.0.1:" + unused.getLocalPort();

            assertThat(error(1, address)).startsWith("error: cannot connect to " + address + ": Connection refused");
        }
    }

    @Test
    void anAgentThatWantsALogin() throws Exception {
        try (MockAgent agent = new MockAgent(credentials -> {
            throw new SecurityException("Credentials\nrequired");
        })) {
            assertThat(error(1, agent.address())).endsWith("refused the login (see --user): Credentials required");
        }
    }

    @Test
    void aPortThatIsTaken() throws Exception {
        try (MockAgent agent = new MockAgent().with("shop", new OldCollector());
                ServerSocket taken = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            String port = Integer.toString(taken.getLocalPort());

            assertThat(error(1, "--port", port, agent.address())).startsWith("error: cannot serve on port " + port);
        }
    }

    private static String error(int exitCode, String... args) {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output);
        assertThat(Main.commandLine().setOut(writer).setErr(writer).execute(args))
                .isEqualTo(exitCode);
        assertThat(output.toString().lines()).singleElement().asString().startsWith("error: ");
        return output.toString().strip();
    }
}
