package io.drl.akka.cluster.internal.runtime;

import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.runtime.Mode;
import io.drl.akka.internal.runtime.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@link Connection}s to the peers that this node has dealings with. It belongs to the aggregator's thread. */
final class Connections {
    private final ClusterNode node;
    private final Node protocol;
    private final Map<Peer, Connection> connections = new HashMap<>();

    Connections(ClusterNode node, Node protocol) {
        this.node = node;
        this.protocol = protocol;
    }

    Connection to(Peer peer) {
        return connections.computeIfAbsent(peer, key -> new Connection(node, key));
    }

    void receive(Peer from, Frame frame) {
        if (from.isFenced()) {
            return;
        }
        long now = System.nanoTime();
        protocol.present(from.id());
        if (frame instanceof Frame.Ack ack) {
            to(from).acknowledged(ack, now);
        } else if (frame instanceof Frame.Chunk chunk) {
            for (NodeMessage message : to(from).receive(chunk)) {
                apply(from, message);
            }
        }
    }

    // The rest of the batch is acknowledged, and so must be applied whatever becomes of this message.
    private void apply(Peer from, NodeMessage message) {
        try {
            if (message instanceof NodeMessage.Observing) {
                from.setObserving();
            } else if (!node.inquiries().receive(from, message)) {
                protocol.receive(from.id(), believed(from, message));
            }
        } catch (RuntimeException e) {
            node.collector().aggregator().fail(e);
        }
    }

    // An observing node leaves its garbage running, so nothing that this garbage holds may be stopped either.
    private NodeMessage believed(Peer from, NodeMessage message) {
        if (from.isObserving() && node.mode() == Mode.COLLECT && message instanceof NodeMessage.Report report) {
            Snapshot told = report.snapshot();
            return new NodeMessage.Report(
                    new Snapshot(told.actor(), told.version(), told.whole(), false, told.held(), told.listed()));
        }
        return message;
    }

    void denied(Peer peer) {
        Connection connection = connections.get(peer);
        if (connection != null && connection.denied()) {
            Problems.LOG.info("DRL: {} runs no collector", peer.id());
            protocol.absent(peer.id());
        }
    }

    /** Transmits what is due, and gives the nanoseconds until more is, or {@link Long#MAX_VALUE}. */
    long step(long now) {
        connections.keySet().removeIf(Peer::isFenced);
        long delay = Long.MAX_VALUE;
        List<Peer> gone = new ArrayList<>(0);
        for (Map.Entry<Peer, Connection> entry : connections.entrySet()) {
            delay = Math.min(delay, entry.getValue().step(now));
            if (entry.getValue().silence(now) > Tuning.STRANGER_NANOS
                    && node.membership().isCertainlyNoMember(entry.getKey().id())) {
                gone.add(entry.getKey());
            }
        }
        gone.forEach(peer -> protocol.removed(peer.id()));
        return delay;
    }

    boolean isIdle() {
        return connections.values().stream().allMatch(Connection::isIdle);
    }
}
