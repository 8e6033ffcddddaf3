package io.drl.akka.cluster.internal.membership;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.transport.Transport;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps one {@link Peer} for each node that has ever come up, this one included. Any thread may use it. */
public final class KnownPeers {
    private final ConcurrentMap<NodeId, Peer> peers = new ConcurrentHashMap<>();
    private final Transport transport;
    private final Consumer<Peer> onOutput;
    private final Peer here;

    /** {@code onOutput} is told, on the sender's thread, when a peer's queue is no longer empty. */
    public KnownPeers(NodeId self, Transport transport, Consumer<Peer> onOutput) {
        this.transport = transport;
        this.onOutput = onOutput;
        here = new Peer(self, null, transport, onOutput);
        peers.put(self, here);
    }

    public NodeId self() {
        return here.id();
    }

    public Peer get(NodeId id) {
        Peer peer = peers.get(id);
        return peer != null ? peer : peers.computeIfAbsent(id, key -> new Peer(key, here, transport, onOutput));
    }

    public Stream<Peer> all() {
        return peers.values().stream();
    }

    public Relay relay(NodeId origin, NodeId home) {
        return get(home).relayFrom(get(origin));
    }
}
