package io.drl.akka.cluster.internal.exchange;

import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.protocol.Channel;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.wire.BatchReader;
import io.drl.akka.cluster.internal.wire.BatchWriter;
import io.drl.akka.cluster.internal.wire.Frame;
import io.drl.akka.cluster.internal.wire.MalformedException;
import io.drl.akka.cluster.internal.wire.Naming;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.settings.Mode;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The reliable stream of {@link NodeMessage}s to and from one peer. Batches are cut into chunks at any byte, so a
 * message of any size fits Artery's frames. It belongs to the aggregator's thread.
 */
final class BatchStream implements Channel.Wire<BatchStream.Piece> {
    private static final byte[] NO_BYTES = {};

    private final NodeId self;
    private final Peer peer;
    private final Naming names;
    private final SilencePolicy policy;
    private final Counters counters;
    private final Channel<Piece> channel =
            new Channel<>(this, Tuning.WINDOW_CHUNKS, Tuning.RESEND_NANOS, Tuning.RESEND_DOUBLINGS);
    private ByteArrayOutputStream arriving = new ByteArrayOutputStream(0);
    private boolean unreadable;
    private long lastProbe = System.nanoTime() - Tuning.COLLECTOR_PROBE_NANOS;
    private int denials;
    private boolean observingUntold;

    // What has left the peer's queue and is not in the channel yet. A failure must not lose it, as it may be an Info.
    private final ArrayList<NodeMessage> taken = new ArrayList<>();
    private byte[] uncut = NO_BYTES;
    private int cut;

    @SuppressWarnings("ArrayRecordComponent")
    record Piece(byte[] bytes, boolean endsBatch) {}

    BatchStream(NodeId self, Peer peer, Mode mode, Naming names, SilencePolicy policy, Counters counters) {
        this.self = self;
        this.peer = peer;
        this.names = names;
        this.policy = policy;
        this.counters = counters;
        observingUntold = mode == Mode.OBSERVE;
    }

    /** The messages that this chunk completes. If it throws, the chunk is not acknowledged, and so comes again. */
    List<NodeMessage> receive(Frame.Chunk chunk) {
        List<NodeMessage> messages = channel.isNext(chunk.number()) && !unreadable ? read(chunk) : List.of();
        channel.receive(chunk.number());
        return messages;
    }

    private List<NodeMessage> read(Frame.Chunk chunk) {
        if (!chunk.endsBatch()) {
            arriving.writeBytes(chunk.bytes());
            return List.of();
        }
        byte[] batch = Arrays.copyOf(arriving.toByteArray(), arriving.size() + chunk.bytes().length);
        System.arraycopy(chunk.bytes(), 0, batch, arriving.size(), chunk.bytes().length);
        try {
            List<NodeMessage> messages = BatchReader.read(batch, names);
            arriving = new ByteArrayOutputStream(0);
            return messages;
        } catch (MalformedException e) {
            // Skipping it could skip an Info and then apply the Release behind it.
            unreadable = true;
            Problems.LOG.error(
                    "DRL: dropping a batch from {}, and all after it: {}. What that node holds stays until it is"
                            + " removed.",
                    peer.id(),
                    e.getMessage());
            return List.of();
        }
    }

    void acknowledged(Frame.Ack ack, long now) {
        channel.acknowledged(ack.upTo(), now);
    }

    /** Notes that the peer's node says it has no gateway, and tells whether that is now certain. */
    boolean denied() {
        return ++denials == Tuning.DENIALS_FOR_ABSENCE && !peer.wasHeard();
    }

    /** Transmits what is due, and gives the nanoseconds until more is, or {@link Long#MAX_VALUE}. */
    long step(long now) {
        boolean absent = isAbsent();
        cutBatch();
        for (boolean more = peer.backlog() > 0 || !taken.isEmpty(); more && channel.hasRoom(); ) {
            more = queueBatch();
        }
        long delay = absent ? Long.MAX_VALUE : channel.step(now);
        policy.apply(peer, absent ? Long.MAX_VALUE : silence(now));
        boolean doubtful = peer.mayLackCollector() || (!peer.wasHeard() && silence(now) > Tuning.RESEND_NANOS);
        if (doubtful && !absent && now - lastProbe >= Tuning.COLLECTOR_PROBE_NANOS) {
            lastProbe = now;
            peer.probe();
        }
        return delay;
    }

    private boolean isAbsent() {
        return denials >= Tuning.DENIALS_FOR_ABSENCE && !peer.wasHeard();
    }

    long silence(long now) {
        return channel.silence(now);
    }

    boolean isIdle() {
        return isAbsent() || (channel.isIdle() && peer.backlog() <= 0);
    }

    private boolean queueBatch() {
        BatchWriter batch = new BatchWriter(names);
        int messages = 0;
        for (; batch.size() < Tuning.BATCH_BYTES && (messages < taken.size() || takeNext()); messages++) {
            if (observingUntold && messages == 0) {
                batch.add(new NodeMessage.Observing());
            }
            batch.add(taken.get(messages));
        }
        if (messages == 0) {
            return false;
        }
        byte[] bytes = batch.toBytes();
        taken.subList(0, messages).clear();
        uncut = bytes;
        observingUntold = false;
        counters.remoteControls.add(messages);
        cutBatch();
        return true;
    }

    private boolean takeNext() {
        taken.ensureCapacity(taken.size() + 1);
        NodeMessage message = peer.nextOutgoing();
        return message != null && taken.add(message);
    }

    private void cutBatch() {
        while (cut < uncut.length) {
            int to = Math.min(cut + Tuning.CHUNK_BYTES, uncut.length);
            channel.send(new Piece(Arrays.copyOfRange(uncut, cut, to), to == uncut.length));
            cut = to;
        }
        uncut = NO_BYTES;
        cut = 0;
    }

    @Override
    public void transmit(long number, Piece piece) {
        // A node with no collector would log an error for it. The channel repeats it, once the probe is answered.
        if (!peer.mayLackCollector()) {
            peer.transmit(new Frame.Chunk(self, peer.id(), number, piece.endsBatch(), piece.bytes()));
        }
    }

    @Override
    public void acknowledge(long upTo) {
        peer.transmit(new Frame.Ack(self, peer.id(), upTo));
    }
}
