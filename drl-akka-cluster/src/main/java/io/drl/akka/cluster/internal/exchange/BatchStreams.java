package io.drl.akka.cluster.internal.exchange;

import io.drl.akka.cluster.internal.lending.Ledger;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.report.Inquiries;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.Naming;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.settings.Mode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@link BatchStream}s to the peers that this node has dealings with. It belongs to the aggregator's thread. */
public final class BatchStreams {
    private final NodeId self;
    private final Mode mode;
    private final Node protocol;
    private final Naming names;
    private final SilencePolicy policy;
    private final Inquiries inquiries;
    private final Ledger ledger;
    private final Aggregator aggregator;
    private final Counters counters;
    private final Map<Peer, BatchStream> streams = new HashMap<>();

    // The batch in hand. It is acknowledged, so its rest must be applied after a failure, and before any other.
    private @Nullable Peer batchFrom;
    private List<NodeMessage> batch = List.of();
    private int applied;

    public BatchStreams(
            NodeId self,
            Mode mode,
            Node protocol,
            Naming names,
            SilencePolicy policy,
            Inquiries inquiries,
            Ledger ledger,
            Aggregator aggregator,
            Counters counters) {
        this.ledger = ledger;
        this.self = self;
        this.mode = mode;
        this.protocol = protocol;
        this.names = names;
        this.policy = policy;
        this.inquiries = inquiries;
        this.aggregator = aggregator;
        this.counters = counters;
    }

    /** Sees that the peer has a stream by the aggregator's next step. Unlike the rest, any thread may call this. */
    public void open(Peer peer) {
        aggregator.execute(() -> to(peer));
    }

    private BatchStream to(Peer peer) {
        return streams.computeIfAbsent(peer, key -> new BatchStream(self, key, mode, names, policy, counters));
    }

    void receive(Peer from, Frame frame) {
        applyBatch();
        if (from.isFenced()) {
            return;
        }
        long now = System.nanoTime();
        protocol.present(from.id());
        if (frame instanceof Frame.Ack ack) {
            to(from).acknowledged(ack, now);
        } else if (frame instanceof Frame.Chunk chunk) {
            batch = to(from).receive(chunk);
            batchFrom = from;
            applyBatch();
        }
    }

    private void applyBatch() {
        Peer from = batchFrom;
        while (from != null && applied < batch.size()) {
            NodeMessage message = batch.get(applied++);
            try {
                apply(from, message);
            } catch (OutOfMemoryError e) {
                applied -= isRepeatable(message) ? 1 : 0;
                throw e;
            } catch (RuntimeException e) {
                aggregator.fail(e);
            }
        }
        batchFrom = null;
        batch = List.of();
        applied = 0;
    }

    // These two add to counts, and a count that is too low only keeps an actor.
    private static boolean isRepeatable(NodeMessage message) {
        return !(message instanceof NodeMessage.Lost || message instanceof NodeMessage.Settled);
    }

    private void apply(Peer from, NodeMessage message) {
        if (message instanceof NodeMessage.Observing) {
            from.setObserving();
        } else if (message instanceof NodeMessage.OfLeases ofLeases) {
            ledger.receive(from.id(), ofLeases);
        } else if (!inquiries.receive(from, message)) {
            protocol.receive(from.id(), believed(from, message));
        }
    }

    // An observing node leaves its garbage running, so nothing that this garbage holds may be stopped either.
    private NodeMessage believed(Peer from, NodeMessage message) {
        if (from.isObserving() && mode == Mode.COLLECT && message instanceof NodeMessage.Report report) {
            Snapshot told = report.snapshot();
            return new NodeMessage.Report(
                    new Snapshot(told.actor(), told.version(), told.whole(), false, told.held(), told.listed()));
        }
        return message;
    }

    void denied(Peer peer) {
        BatchStream stream = streams.get(peer);
        if (stream != null && stream.denied()) {
            Problems.LOG.info("DRL: {} runs no collector", peer.id());
            protocol.absent(peer.id());
        }
    }

    /** Transmits what is due, and gives the nanoseconds until more is, or {@link Long#MAX_VALUE}. */
    long step(long now) {
        applyBatch();
        streams.keySet().removeIf(Peer::isFenced);
        long delay = Long.MAX_VALUE;
        List<Peer> gone = new ArrayList<>(0);
        for (Map.Entry<Peer, BatchStream> entry : streams.entrySet()) {
            delay = Math.min(delay, entry.getValue().step(now));
            if (policy.wasRemovedUnseen(entry.getKey())) {
                gone.add(entry.getKey());
            }
        }
        gone.forEach(peer -> protocol.removed(peer.id()));
        return delay;
    }

    boolean isIdle() {
        return streams.values().stream().allMatch(BatchStream::isIdle);
    }
}
