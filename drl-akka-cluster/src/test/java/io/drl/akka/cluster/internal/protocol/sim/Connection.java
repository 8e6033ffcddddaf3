package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.Channel;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import java.util.ArrayList;
import java.util.List;

/** One node's end of the reliable stream to another, over a real {@link Channel}. */
final class Connection implements Channel.Wire<List<NodeMessage>> {
    private static final int WINDOW = 3;
    private static final long RESEND = 16;
    private static final int MAX_BACKOFF = 3;
    private static final long STALL = 24;

    private final SimNode node;
    private final SimNode peer;
    private final Cluster cluster;
    private final Channel<List<NodeMessage>> channel = new Channel<>(this, WINDOW, RESEND, MAX_BACKOFF);
    private List<NodeMessage> backlog = new ArrayList<>();
    boolean stalled;
    boolean fenced;
    private boolean abandoned;
    private boolean unreadable;

    Connection(SimNode node, SimNode peer) {
        this.node = node;
        this.peer = peer;
        this.cluster = node.cluster;
    }

    void send(NodeMessage message) {
        if (!fenced && !abandoned) {
            cluster.log.add("   for", peer, message);
            cluster.judge.checkRelated(node, peer, message);
            node.controlsSent++;
            cluster.onControl.accept(message);
            backlog.add(message);
            node.wake();
        }
    }

    void receive(Packet.Content frame) {
        if (fenced) {
            return;
        }
        node.wake();
        node.protocol.present(peer.id);
        if (frame instanceof Packet.Ack ack) {
            channel.acknowledged(ack.upTo(), cluster.now);
        } else if (frame instanceof Packet.Batch batch) {
            boolean next = channel.receive(batch.number());
            cluster.log.cover(ClusterEvent.FRAME_OUT_OF_TURN, !next);
            if (next && !unreadable) {
                batch.messages().forEach(message -> node.receive(peer, message));
            }
        }
    }

    /** Has the next batch be unreadable, after which none is applied. */
    void garble() {
        cluster.log.add(node, "can no longer read", peer);
        cluster.log.cover(ClusterEvent.BATCH_UNREADABLE, true);
        cluster.leaks(node, peer);
        unreadable = true;
    }

    /** Transmits what is due, and gives how long until more is. */
    long step(long now) {
        if (fenced) {
            return Long.MAX_VALUE;
        }
        if (!backlog.isEmpty() && channel.hasRoom()) {
            channel.send(backlog);
            backlog = new ArrayList<>();
        }
        long delay = channel.step(now);
        stalled = silence() > STALL;
        cluster.log.cover(ClusterEvent.PEER_STALLED, stalled);
        // An abandoned stranger could not be probed, and would leak for good. See faults.md.
        if (stalled && backlog.size() > cluster.bufferLimit && !cluster.membership.isStranger(peer, node)) {
            abandon();
        }
        return delay;
    }

    void abandon() {
        cluster.log.add(node, "abandons", peer);
        cluster.log.cover(ClusterEvent.LINK_ABANDONED, true);
        cluster.leaks(node, peer);
        abandoned = true;
        backlog.clear();
        node.protocol.link(peer.id).out().abandon();
    }

    long silence() {
        return fenced ? 0 : channel.silence(cluster.now);
    }

    @Override
    public void transmit(long number, List<NodeMessage> batch) {
        cluster.wires.send(node, peer, new Packet.Batch(number, batch));
    }

    @Override
    public void acknowledge(long upTo) {
        cluster.wires.send(node, peer, new Packet.Ack(upTo));
    }
}
