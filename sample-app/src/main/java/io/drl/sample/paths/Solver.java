package io.drl.sample.paths;

import io.drl.sample.graph.Graph;

/** A place to run the vertex actors. */
@FunctionalInterface
interface Solver {
    /** Returns when every vertex actor has stopped, and throws a {@code Failure} if an actor fails. */
    Outcome solve(Graph graph, int source);
}
