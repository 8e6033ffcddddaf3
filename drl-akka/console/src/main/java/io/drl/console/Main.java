package io.drl.console;

import io.drl.console.attach.AttachFailure;
import io.drl.console.attach.Target;
import io.drl.console.watch.Node;
import io.drl.console.watch.Watch;
import io.drl.console.web.WebServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.remote.JMXConnector;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The entry point. */
@Command(name = "drl-console", description = "Shows in a browser what keeps the actors of running nodes alive.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Main implements Callable<Integer> {
    private static final String PASSWORD = "DRL_CONSOLE_PASSWORD";

    /** It warns at length of each lost connection, which the page shows. A logger's level lasts while it is held. */
    private static final Logger JMX_LOG = Logger.getLogger("javax.management.remote");

    @Parameters(
            paramLabel = "TARGET",
            description = "A process id on this machine, the host:port of a JMX agent, or a service:jmx: URL.")
    List<String> names = new ArrayList<>();

    @Option(names = "--port", paramLabel = "N", description = "The page's port on 127.0.0.1. Default: a free one.")
    int port;

    @Option(names = "--user", paramLabel = "NAME", description = "The JMX user. The password is in " + PASSWORD + ".")
    @Nullable
    String user;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    private CommandSpec spec;

    public static void main(String[] args) {
        // By default RMI waits for ever, and a node whose machine has vanished would never be tried again.
        System.getProperties().putIfAbsent("sun.rmi.transport.tcp.responseTimeout", "120000");
        System.getProperties().putIfAbsent("sun.rmi.transport.tcp.handshakeTimeout", "15000");
        JMX_LOG.setLevel(Level.OFF);
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((error, args) ->
                        fail(error.getCommandLine(), error.getMessage() + " (see drl-console --help)", ExitCode.USAGE));
    }

    @Override
    public Integer call() throws InterruptedException {
        if (port < 0 || port > 65_535) {
            throw usage("--port must be from 0 to 65535, not " + port);
        }
        try (Watch watch = Watch.start(targets());
                WebServer server = WebServer.start(port, watch)) {
            PrintWriter out = spec.commandLine().getOut();
            for (Node.Summary node : watch.summaries()) {
                out.println(printable("Watching " + node.system() + " in " + node.target()));
            }
            out.println("Open " + server.url() + " and end with Ctrl-C");
            out.flush();
            new CountDownLatch(1).await();
            return ExitCode.OK;
        } catch (AttachFailure e) {
            return fail(spec.commandLine(), String.valueOf(e.getMessage()), ExitCode.SOFTWARE);
        } catch (IOException e) {
            String cause = "cannot serve on port " + port + ": " + AttachFailure.reason(e);
            return fail(spec.commandLine(), cause, ExitCode.SOFTWARE);
        }
    }

    private List<Target> targets() {
        if (names.isEmpty()) {
            throw usage("name a process id, as jps lists them, or the host:port of a JMX agent");
        }
        List<Target> targets = new ArrayList<>();
        for (String name : new LinkedHashSet<>(names)) {
            try {
                targets.add(Target.parse(name, credentials()));
            } catch (AttachFailure e) {
                throw usage(String.valueOf(e.getMessage()));
            }
        }
        return targets;
    }

    private Map<String, ?> credentials() {
        if (user == null) {
            return Map.of();
        }
        // Not an option, since other users can read a command line.
        String password = System.getenv(PASSWORD);
        if (password == null) {
            throw usage("--user needs the password in the environment variable " + PASSWORD);
        }
        return Map.of(JMXConnector.CREDENTIALS, new String[] {user, password});
    }

    private ParameterException usage(String cause) {
        return new ParameterException(spec.commandLine(), cause);
    }

    private static int fail(CommandLine command, String cause, int exitCode) {
        command.getErr().println(printable("error: " + cause));
        command.getErr().flush();
        return exitCode;
    }

    // A node's words must not steer the terminal.
    private static String printable(String line) {
        return line.replaceAll("\\p{Cc}", " ");
    }
}
