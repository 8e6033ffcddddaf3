package io.drl.sample;

import io.drl.akka.released.Releases;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class ReleasedCommandsTest {
    /** They show that no further flag is required, and that each form of value is taken. */
    private static final String COMMAND_LINES = """
            sample-app
            sample-app paths --edges e.csv --from a --out d.tsv
            sample-app paths --edges e.csv --from a --out d.tsv --decimal-mark comma --encoding windows-1252
            sample-app paths --edges e.csv --from a --out d.tsv --decimal-mark point --nodes 3
            sample-app serve
            sample-app serve --duration 2h
            sample-app serve --duration 30s --leak
            sample-app serve --duration 5m
            """;

    @Test
    void theCommandsAndFlagsAreKept() {
        List<String> lines = new ArrayList<>();
        describe("sample-app", Main.commandLine(), lines);
        Releases.OF_MODULE.assertKept("commands", lines);
    }

    @Test
    void theCommandLinesStillParse() {
        Releases.OF_MODULE.assertAccepted("command-lines", COMMAND_LINES.lines().toList(), line -> {
            List<String> words = List.of(line.split(" ", -1));
            Main.commandLine().parseArgs(words.subList(1, words.size()).toArray(String[]::new));
        });
    }

    private static void describe(String name, CommandLine command, List<String> lines) {
        lines.add(name);
        for (OptionSpec option : command.getCommandSpec().options()) {
            for (String flag : option.names()) {
                lines.add(name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""));
            }
        }
        command.getSubcommands().forEach((word, subcommand) -> describe(name + " " + word, subcommand, lines));
    }
}
