package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.search.Bound;
import io.drl.akka.internal.protocol.search.State;
import io.drl.akka.internal.protocol.sim.FreeProgram;
import java.util.List;

/** Spells out a cluster to search: its start, what its program may do, and what may go wrong. */
final class ClusterBound {
    private final ClusterStart start;
    private final int budget;
    private List<FreeProgram.Operation> operations = List.of();
    private List<FreeReferences.Use> uses = List.of();
    private List<FreeFaults.Fault> faults = List.of();
    private SmallCluster.Grain grain = SmallCluster.Grain.NODE;

    private ClusterBound(ClusterStart start, int budget) {
        this.start = start;
        this.budget = budget;
    }

    /** @param budget the most operations and uses in one run */
    static ClusterBound startingAt(ClusterStart start, int budget) {
        return new ClusterBound(start, budget);
    }

    ClusterBound of(FreeProgram.Operation... allowed) {
        operations = List.of(allowed);
        return this;
    }

    ClusterBound of(FreeReferences.Use... allowed) {
        uses = List.of(allowed);
        return this;
    }

    ClusterBound withOne(FreeFaults.Fault... possible) {
        faults = List.of(possible);
        return this;
    }

    ClusterBound by(SmallCluster.Grain finer) {
        grain = finer;
        return this;
    }

    Bound<Sabotage> named(String name, Enum<?>... cases) {
        return new Bound<>(name, this::build, List.of(cases));
    }

    private State build(Sabotage sabotage) {
        Cluster cluster = start.build(sabotage);
        return new SmallCluster(
                cluster, grain, new FreeReferences(cluster, budget, operations, uses), new FreeFaults(cluster, faults));
    }
}
