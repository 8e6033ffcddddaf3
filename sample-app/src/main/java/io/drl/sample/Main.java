package io.drl.sample;

import io.drl.sample.paths.Demo;
import io.drl.sample.paths.PathsCommand;
import io.drl.sample.serve.Comparison;
import io.drl.sample.serve.ServeCommand;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Terminal;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The entry point. */
@Command(
        name = "sample-app",
        description = {
            "Programs whose actors are stopped by the drl-akka collector.",
            "With no command, runs a leaking Akka program without and with DRL.setupAll,"
                    + " then finds shortest paths in a generated graph."
        },
        subcommands = {PathsCommand.class, ServeCommand.class})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Main implements Runnable {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Spec
    private CommandSpec spec;

    public static void main(String[] args) {
        // If Akka's threads race to start SLF4J, it prints a notice about replaying their calls.
        LoggerFactory.getILoggerFactory();
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false) // A vertex may be called @home.
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, args) -> {
                    CommandLine command = error.getCommandLine();
                    String name = command.getCommandSpec().qualifiedName();
                    return report(command, error.getMessage() + " (see " + name + " --help)", ExitCode.USAGE);
                })
                .setExecutionExceptionHandler((error, command, parsed) -> {
                    if (error instanceof Failure) {
                        return report(command, String.valueOf(error.getMessage()), ExitCode.SOFTWARE);
                    }
                    throw error;
                });
    }

    @Override
    public void run() {
        Terminal terminal = new Terminal(spec.commandLine().getOut());
        Comparison.run(terminal);
        terminal.line("");
        terminal.line("Next, shortest paths with one actor per vertex. The collector detects the end.");
        Demo.run(terminal);
    }

    private static int report(CommandLine command, String cause, int exitCode) {
        new Terminal(command.getErr()).line("error: %s", cause);
        return exitCode;
    }
}
