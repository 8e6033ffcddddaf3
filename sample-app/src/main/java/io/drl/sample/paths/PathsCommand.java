package io.drl.sample.paths;

import io.drl.sample.files.DecimalMark;
import io.drl.sample.files.DistanceFile;
import io.drl.sample.files.EdgeFile;
import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Terminal;
import io.drl.sample.terminal.Text;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Shortest paths from a file to a file. */
@Command(
        name = "paths",
        description = "Find the shortest distance from one vertex to all others, with one actor per vertex.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class PathsCommand implements Runnable {
    /** Each is a JVM, so a slip of the finger could exhaust the machine. */
    private static final int MAX_NODES = 16;

    @Option(
            names = "--edges",
            required = true,
            paramLabel = "FILE",
            description = "CSV of directed edges: from,to,weight. No weight may be negative. A header is optional.")
    private Path edges;

    @Option(names = "--from", required = true, paramLabel = "VERTEX", description = "The source vertex.")
    private String from;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "Gets a line of vertex<TAB>distance for each reachable vertex.")
    private Path out;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "Spread the vertices over a cluster of N JVMs on loopback, this one included. Default: 1.")
    private int nodes = 1;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "For input that is neither UTF-8 nor UTF-16, such as windows-1252.")
    private @Nullable Charset encoding;

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "For input whose weights, such as 1,234, could be read either way.")
    private @Nullable DecimalMark decimalMark;

    @Spec
    private CommandSpec spec;

    private final BiFunction<Terminal, Integer, Solver> solver;

    public PathsCommand() {
        this(ActorRun::new);
    }

    PathsCommand(BiFunction<Terminal, Integer, Solver> solver) {
        this.solver = solver;
    }

    @Override
    public void run() {
        if (nodes < 1 || nodes > MAX_NODES) {
            throw new ParameterException(spec.commandLine(), "--nodes must be from 1 to " + MAX_NODES);
        }
        DistanceFile output = DistanceFile.prepare(out, edges);
        EdgeFile input = EdgeFile.read(edges, encoding, decimalMark);
        input.warnings().forEach(warning -> spec.commandLine().getErr().println("warning: " + edges + ", " + warning));
        Graph graph = input.graph();
        int source = graph.find(from.strip()).orElseThrow(() -> unknownSource(graph));

        Terminal terminal = new Terminal(spec.commandLine().getOut());
        terminal.line("Read %,d vertices and %,d edges from %s", graph.vertexCount(), graph.edgeCount(), edges);
        input.skipped().forEach(note -> terminal.line("  %s", note));
        output.write(CheckedRun.distances(solver.apply(terminal, nodes), graph, source, terminal));
        terminal.line("Written to           %s", out);
    }

    private Failure unknownSource(Graph graph) {
        String hint = graph.names().stream()
                .filter(from.strip()::equalsIgnoreCase)
                .findFirst()
                .map(name -> "did you mean " + Text.quote(name) + "?")
                .orElse("the first vertex is " + Text.quote(graph.names().get(0)));
        return new Failure("unknown vertex " + Text.quote(from) + ": no edge in " + edges + " names it; " + hint);
    }
}
