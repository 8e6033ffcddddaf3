package io.drl.akka.cluster.chaos;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A node's answer to every command. Counts are since its start, and times are milliseconds on its own clock.
 *
 * @param host the serialized reference of its workload root
 * @param keeper that of its {@link Keeper}
 * @param problems what was logged or dead-lettered and should not have been
 */
record Report(String host, String keeper, View view, Work work, Wards wards, List<String> problems) {
    /**
     * The cluster as the node sees it. A node's name is its address and uid.
     *
     * @param removed when it saw each removal
     */
    record View(String self, Set<String> up, Set<String> unreachable, Map<String, Long> removed, boolean terminated) {}

    /**
     * The node's part in the workload.
     *
     * @param owed steps started here, less those handled or called off here; over all nodes, the steps lost or to come
     * @param stopped workers that have had {@code PostStop}
     * @param managed the collector's count of live actors
     * @param thirdParty by sender, the refobs that arrived for an actor on neither that node nor this
     */
    record Work(long handled, long owed, long spawned, long stopped, long managed, Map<String, Long> thirdParty) {}

    /**
     * The node's own wards that have been pinged or have had {@code PostStop}, and those that its keeper holds.
     *
     * @param stopped when each stopped
     */
    record Wards(Set<String> held, Set<String> pinged, Map<String, Long> stopped) {}

    static long now() {
        return System.nanoTime() / 1_000_000;
    }
}
