package io.drl.console.report;

import java.util.List;
import java.util.Map;

/**
 * A collector's attributes at one time.
 *
 * @param numbers by the attribute's name, without those that the node's release lacks
 */
public record Figures(String mode, Map<String, Number> numbers, List<Peer> peers) {

    /** Another node of the cluster, as this one sees it. */
    public record Peer(
            String address,
            String status,
            long queuedControlMessages,
            long unsettledMessages,
            boolean awaitedForRecovery) {}
}
