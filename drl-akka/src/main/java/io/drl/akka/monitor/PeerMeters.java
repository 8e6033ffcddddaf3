package io.drl.akka.monitor;

import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.node.Collector;
import io.drl.akka.internal.node.PeerState;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Keeps a few gauges in a registry for each other node, for as long as that is a peer. */
final class PeerMeters {
    private static final List<String> STATUSES =
            List.of("up", "unreachable", "silent", "abandoned", PeerState.RECOVERING);

    private final Collector collector;
    private final MeterRegistry registry;
    private final Tags tags;
    private final Map<String, List<Meter>> meters = new HashMap<>();

    PeerMeters(Collector collector, MeterRegistry registry, Tags tags) {
        this.collector = collector;
        this.registry = registry;
        this.tags = tags;
    }

    synchronized void update() {
        Set<String> peers = collector.peerReports().states().stream()
                .map(PeerState::address)
                .collect(Collectors.toSet());
        try {
            for (String peer : List.copyOf(meters.keySet())) {
                if (!peers.contains(peer)) {
                    meters.getOrDefault(peer, List.of()).forEach(registry::remove);
                    meters.remove(peer);
                }
            }
            peers.forEach(peer -> meters.computeIfAbsent(peer, this::register));
        } catch (RuntimeException e) {
            // The registry's fault must not pass for the aggregator's.
            Problems.LOG.warn("DRL: could not update the meters of the other nodes", e);
        }
    }

    private List<Meter> register(String peer) {
        List<Meter> own = new ArrayList<>(List.of(
                gauge("drl.peer.queued.control.messages", peer, Tags.empty(), PeerState::queuedControlMessages),
                gauge("drl.peer.unsettled.messages", peer, Tags.empty(), PeerState::unsettledMessages),
                gauge(
                        "drl.peer.awaited.for.recovery",
                        peer,
                        Tags.empty(),
                        state -> state.awaitedForRecovery() ? 1 : 0)));
        for (String status : STATUSES) {
            own.add(gauge(
                    "drl.peer.status",
                    peer,
                    Tags.of("status", status),
                    state -> state.status().equals(status) ? 1 : 0));
        }
        return own;
    }

    private Meter gauge(String name, String peer, Tags more, ToDoubleFunction<PeerState> value) {
        return Gauge.builder(
                        name,
                        collector,
                        source -> source.peerReports().states().stream()
                                .filter(state -> state.address().equals(peer))
                                .mapToDouble(value)
                                .findAny()
                                .orElse(Double.NaN))
                .tags(tags.and("peer", peer).and(more))
                .register(registry);
    }
}
