package io.drl.sample.paths;

import io.drl.sample.graph.Dijkstra;
import io.drl.sample.graph.Distances;
import io.drl.sample.graph.Graph;
import io.drl.sample.terminal.Failure;
import io.drl.sample.terminal.Terminal;
import io.drl.sample.terminal.Text;

/** Runs the actors, prints the summary, and lets through only a result that Dijkstra's algorithm confirms. */
final class CheckedRun {
    private CheckedRun() {}

    static Distances distances(Solver solver, Graph graph, int source, Terminal terminal) {
        terminal.line(
                "Relaxing edges from %s, one actor per vertex, until the collector has stopped them all",
                Text.quote(graph.names().get(source)));
        Outcome outcome = solver.solve(graph, source);
        boolean agrees = outcome.distances().equals(Dijkstra.distances(graph, source));

        terminal.line("");
        for (Outcome.OnNode node : outcome.nodes()) {
            terminal.line(
                    "Node %-15d %,d spawned, %,d collected, %,d messages, process %d",
                    node.number(), node.spawned(), node.collected(), node.messages(), node.process());
        }
        terminal.line("Reachable vertices   %,d", outcome.distances().byName().size());
        terminal.line("Actors spawned       %,d", outcome.spawned());
        terminal.line("Actors collected     %,d", outcome.collected());
        terminal.line("Messages             %,d", outcome.messages());
        terminal.line(
                "End detected         %,d ms after the last message",
                outcome.detection().toMillis());
        terminal.line("Dijkstra agrees      %s", agrees ? "yes" : "NO");

        if (!agrees) {
            throw new Failure("the actors' distances differ from those of a sequential Dijkstra");
        }
        if (outcome.collected() != outcome.spawned()) {
            throw new Failure("the collector counts " + outcome.collected() + " collected actors, but "
                    + outcome.spawned() + " have stopped");
        }
        return outcome.distances();
    }
}
