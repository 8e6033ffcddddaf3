package io.drl.akka.cluster.internal.report;

import akka.actor.ActorRef;
import io.drl.akka.cluster.internal.lending.Ledger;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.membership.Peer;
import io.drl.akka.cluster.internal.membership.Relay;
import io.drl.akka.cluster.internal.naming.RemoteActor;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.internal.node.PeerReports;
import io.drl.akka.internal.node.PeerState;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What statistics and reports learn of the other nodes, and from them. Any thread may use it. */
public final class PeerHealth implements PeerReports {
    private final KnownPeers peers;
    private final Membership membership;
    private final Node protocol;
    private final Inquiries inquiries;
    private final Ledger ledger;

    /** The nodes whose answer a write-off waits for, as of the aggregator's last step. */
    private volatile Set<NodeId> awaited = Set.of();

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    /** It belongs to the aggregator's thread. */
    private long lastVersion;

    private enum Status {
        UP("up", ""),
        UNREACHABLE("unreachable", "is unreachable"),
        SILENT("silent", "does not answer"),
        ABANDONED("abandoned", "was abandoned, because too many control messages piled up for it"),
        REMOVED(PeerState.RECOVERING, "has been removed: its recovery is pending"),
        KEPT(
                PeerState.RECOVERING,
                "was downed and may have stored what it held, so that stays for good: see drl.cluster.stores-references");

        private final String word;
        private final String phrase;

        Status(String word, String phrase) {
            this.word = word;
            this.phrase = phrase;
        }
    }

    public PeerHealth(KnownPeers peers, Membership membership, Node protocol, Inquiries inquiries, Ledger ledger) {
        this.ledger = ledger;
        this.peers = peers;
        this.membership = membership;
        this.protocol = protocol;
        this.inquiries = inquiries;
    }

    public void setAwaited(Set<NodeId> nodes) {
        long version = membership.version();
        boolean changed = version != lastVersion || !nodes.equals(awaited);
        awaited = nodes;
        lastVersion = version;
        if (changed) {
            listeners.forEach(Runnable::run);
        }
    }

    @Override
    public void onChange(Runnable action) {
        listeners.add(action);
    }

    @Override
    public List<PeerState> states() {
        Set<NodeId> waitingFor = awaited;
        // With no answer awaited, a removed node either held nothing here or has been written off.
        Stream<Peer> recovering =
                peers.all().filter(peer -> !waitingFor.isEmpty() && peer.isFenced() && !peer.isLost());
        Stream<Peer> members = Stream.concat(membership.members().stream(), waitingFor.stream())
                .distinct()
                .map(peers::get)
                .filter(peer -> !peer.isSelf() && !peer.isFenced());
        return Stream.concat(members, recovering)
                .map(peer -> new PeerState(
                        peer.id().toString(),
                        status(peer).word,
                        Math.max(0, peer.backlog()),
                        protocol.link(peer.id()).out().unsettled(),
                        waitingFor.contains(peer.id())))
                .sorted(Comparator.comparing(PeerState::address))
                .toList();
    }

    @Override
    public Map<ActorRef, Set<String>> borrowers() {
        return ledger.borrowers();
    }

    @Override
    public String home(ActorName remote) {
        return remote instanceof RemoteActor<?> actor ? actor.peer().id().toString() : "";
    }

    @Override
    public CompletableFuture<Inquiry.Answer> ask(ActorName remote, Inquiry inquiry) {
        Trouble trouble = trouble(remote);
        return trouble != null
                ? CompletableFuture.failedFuture(new IllegalStateException(trouble.sentence()))
                : inquiries.ask(((RemoteActor<?>) remote).peer(), inquiry);
    }

    @Override
    public @Nullable Trouble trouble(ActorName owner) {
        if (owner.isStopped()) {
            return null;
        } else if (owner instanceof Relay relay) {
            Trouble there = trouble(relay.home());
            return there != null ? there : trouble(relay.origin());
        }
        return owner instanceof RemoteActor<?> remote ? trouble(remote.peer()) : null;
    }

    private @Nullable Trouble trouble(Peer peer) {
        Status status = status(peer);
        if (status == Status.UP || peer.isSelf()) {
            return null;
        }
        List<String> waitingFor =
                status == Status.REMOVED ? awaited.stream().map(NodeId::address).toList() : List.of();
        return new Trouble(peer.id().address(), status.phrase, waitingFor);
    }

    private Status status(Peer peer) {
        if (peer.isFenced()) {
            return peer.isKept() ? Status.KEPT : Status.REMOVED;
        } else if (peer.isAbandoned()) {
            return Status.ABANDONED;
        } else if (membership.isUnreachable(peer.id())) {
            return Status.UNREACHABLE;
        }
        return peer.isSilent() ? Status.SILENT : Status.UP;
    }
}
