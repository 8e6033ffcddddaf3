package io.drl.akka.cluster.internal.exchange;

import io.drl.akka.cluster.internal.lending.Ledger;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.membership.Relay;
import io.drl.akka.cluster.internal.naming.RemoteActor;
import io.drl.akka.cluster.internal.protocol.Host;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.detect.Condemnation;
import io.drl.akka.internal.detect.Freezing;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Control;
import io.drl.akka.internal.protocol.Shard;
import io.drl.akka.internal.protocol.Standing;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out the protocol's effects on a real node. */
public final class AkkaHost implements Host {
    private final KnownPeers peers;
    private final Aggregator aggregator;
    private final Supplier<Ledger> ledger;

    /** The ledger is built later, and asked for only once the protocol runs. */
    public AkkaHost(KnownPeers peers, Aggregator aggregator, Supplier<Ledger> ledger) {
        this.ledger = ledger;
        this.peers = peers;
        this.aggregator = aggregator;
    }

    @Override
    public NodeId self() {
        return peers.self();
    }

    @Override
    public Shard shard() {
        return aggregator.shard();
    }

    @Override
    public NodeId home(ActorName name) {
        if (name instanceof RemoteActor<?> remote) {
            return remote.peer().id();
        }
        return name instanceof Relay relay ? relay.home().id() : peers.self();
    }

    @Override
    public ActorName relay(NodeId origin, NodeId home) {
        return peers.relay(origin, home);
    }

    @Override
    public @Nullable NodeId origin(ActorName name) {
        return name instanceof Relay relay ? relay.origin().id() : null;
    }

    @Override
    public void post(ActorName target, Control control) {
        Target.OUTBOX.post(target, control);
    }

    @Override
    public void send(NodeId to, NodeMessage message) {
        Peer peer = peers.get(to);
        if (message instanceof NodeMessage.Watermark watermark && watermark.upTo() > 0 && peer.usesLanes()) {
            // It must follow its letters down every lane. An empty one goes at once, so that the peer's silence is
            // noticed.
            ledger.get().tickets().sendAfterFlush(to, message);
            peer.send(new NodeMessage.Watermark(0));
        } else {
            peer.send(message);
        }
    }

    @Override
    public boolean isStalled(NodeId peer) {
        return peers.get(peer).isStalled();
    }

    @Override
    public boolean hasGreeted(NodeId peer) {
        return peers.get(peer).hasGreeted();
    }

    @Override
    public void markStopped(ActorName remote, boolean collected) {
        ((RemoteActor<?>) remote).markStopped(collected);
    }

    @Override
    public boolean wasCollected(ActorName local) {
        return local instanceof LocalActor<?> actor && actor.isCondemned();
    }

    @Override
    public void fenced(NodeId peer) {
        peers.get(peer).fence();
        ledger.get().fenced(peer);
    }

    @Override
    public boolean lendsTo(NodeId node) {
        return ledger.get().tickets().lentTo(node) > 0;
    }

    @Override
    public void forEachOpenAccount(Consumer<NodeId> action) {
        ledger.get().tickets().forEachOpenAccount(action);
    }

    @Override
    public void markLost(NodeId peer) {
        ledger.get().lost(peers.get(peer), () -> holdsAnyHere(peer));
    }

    private boolean holdsAnyHere(NodeId peer) {
        return shard().actors().stream()
                .filter(actor -> !actor.isRemote())
                .flatMap(actor -> Standing.of(shard(), actor).stream())
                .anyMatch(entry -> entry.holds() && home(entry.owner()).equals(peer));
    }

    @Override
    public List<ActorName> freeze(List<NodeMessage.Member> members, List<NodeMessage.Member> spared) {
        IdentityHashMap<ActorName, Long> versions = new IdentityHashMap<>();
        members.forEach(member -> versions.put(member.actor(), member.version()));
        spared.forEach(member -> versions.put(member.actor(), member.version()));
        List<ActorName> gone = versions.keySet().stream()
                .filter(actor -> !(actor instanceof LocalActor))
                .toList();
        return gone.isEmpty()
                ? Freezing.freeze(
                        NodeMessage.Member.actors(members),
                        NodeMessage.Member.actors(spared),
                        actor -> versions.getOrDefault(actor, 0L))
                : gone;
    }

    @Override
    public void thaw(List<ActorName> actors) {
        Freezing.thaw(actors.stream().filter(LocalActor.class::isInstance).toList());
    }

    @Override
    public void flag(List<ActorName> frozen) {
        Freezing.flag(frozen);
    }

    @Override
    public void selfDestruct(List<ActorName> flagged) {
        Condemnation.selfDestruct(flagged, Counters.Garbage.CROSS_NODE);
    }

    @Override
    public void countLost(ActorName recipient, ActorName counter, long messages) {
        if (recipient instanceof LocalActor<?> local) {
            local.countLost((Target<?>) counter, messages);
        }
    }
}
