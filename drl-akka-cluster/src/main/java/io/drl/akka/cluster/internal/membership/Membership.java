package io.drl.akka.cluster.internal.membership;

import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.typed.ActorSystem;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.UniqueAddress;
import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.transport.Tombstones;
import io.drl.akka.cluster.internal.transport.Transport;
import io.drl.akka.internal.bridge.Listener;
import java.util.Collections;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Akka Cluster's view of the members, passed on to the protocol. Any thread may use it, except where stated. */
public final class Membership {
    private final ActorSystem<?> system;
    private final NodeId self;
    private final Cluster cluster;
    private final Node protocol;
    private final AggregatorTasks tasks;
    private final AtomicBoolean subscribed = new AtomicBoolean();
    private final Set<NodeId> members = ConcurrentHashMap.newKeySet();
    private final Set<NodeId> seen = ConcurrentHashMap.newKeySet();
    private final Set<NodeId> unreachable = ConcurrentHashMap.newKeySet();
    private final Set<NodeId> established = ConcurrentHashMap.newKeySet();

    /** The nodes that have ever been established, even if they have been removed. */
    private final Set<NodeId> everEstablished = ConcurrentHashMap.newKeySet();

    /** The nodes that have left in good order. */
    private final Set<NodeId> exited = ConcurrentHashMap.newKeySet();

    /** The last member at each address, even if it has been removed, or a successor that has been heard from. */
    private final ConcurrentMap<Address, NodeId> byAddress = new ConcurrentHashMap<>();

    private final Queue<Removal> removals = new ConcurrentLinkedQueue<>();
    private volatile Set<NodeId> tombstones = Set.of();
    private volatile boolean leaving;
    private final AtomicLong version = new AtomicLong();

    private record Removal(NodeId node, long seen) {}

    public Membership(ActorSystem<?> system, Cluster cluster, Node protocol, AggregatorTasks tasks) {
        this.system = system;
        this.self = id(cluster.selfUniqueAddress());
        this.cluster = cluster;
        this.protocol = protocol;
        this.tasks = tasks;
    }

    public static NodeId id(UniqueAddress address) {
        return new NodeId(address.address().toString(), address.longUid());
    }

    /** Subscribes to the cluster's events, unless that has been done. They start the aggregator's thread. */
    public void subscribe() {
        if (!subscribed.get() && subscribed.compareAndSet(false, true)) {
            cluster.subscribe(
                    Listener.register(system, Transport.GATEWAY + "-membership", this::onEvent),
                    ClusterEvent.initialStateAsEvents(),
                    ClusterEvent.MemberEvent.class,
                    ClusterEvent.ReachabilityEvent.class,
                    Tombstones.EVENT);
        }
    }

    private void onEvent(Object event) {
        if (event instanceof ClusterEvent.MemberEvent change) {
            if (change instanceof ClusterEvent.MemberRemoved removed
                    && removed.previousStatus().equals(MemberStatus.exiting())) {
                exited.add(id(change.member().uniqueAddress()));
            }
            onMember(change.member());
        } else if (Tombstones.EVENT.isInstance(event)) {
            tombstones = Tombstones.in(event).stream().map(Membership::id).collect(Collectors.toUnmodifiableSet());
            tasks.requestStep();
        } else if (event instanceof ClusterEvent.UnreachableMember change) {
            unreachable.add(id(change.member().uniqueAddress()));
        } else if (event instanceof ClusterEvent.ReachableMember change) {
            unreachable.remove(id(change.member().uniqueAddress()));
        }
    }

    private void onMember(Member member) {
        NodeId id = id(member.uniqueAddress());
        MemberStatus status = member.status();
        if (id.equals(self) && isOnItsWayOut(status)) {
            leaving = true;
            tasks.runNow(protocol::leaving);
        }
        if (status.equals(MemberStatus.removed())) {
            members.remove(id);
            version.incrementAndGet();
            established.remove(id);
            unreachable.remove(id);
            removals.add(new Removal(id, System.nanoTime()));
            tasks.requestStep();
        } else {
            seen.add(id);
            members.add(id);
            version.incrementAndGet();
            byAddress.put(member.address(), id);
            // Only Up needs every member to have seen the node. Down may follow Joining, but promises it nothing.
            boolean known = !status.equals(MemberStatus.joining()) && !status.equals(MemberStatus.weaklyUp());
            if (known) {
                established.add(id);
                everEstablished.add(id);
            }
            tasks.runNow(() -> protocol.joined(id, known));
        }
    }

    /** A restarted node's messages can be faster than the news of its join, and answers must not go to the old one. */
    public void heardFrom(Peer peer) {
        if (!peer.isFenced()) {
            Address address = AddressFromURIString.parse(peer.id().address());
            byAddress.computeIfPresent(address, (any, last) -> members.contains(last) ? last : peer.id());
        }
    }

    private static boolean isOnItsWayOut(MemberStatus status) {
        return status.equals(MemberStatus.leaving())
                || status.equals(MemberStatus.exiting())
                || status.equals(MemberStatus.down())
                || status.equals(MemberStatus.removed());
    }

    /** On the aggregator's thread: passes on the removals that are due, and gives the nanoseconds until the next. */
    public long step(long now) {
        for (Removal next; (next = removals.peek()) != null; removals.remove()) {
            if (now - next.seen() < Tuning.REMOVAL_NANOS) {
                return next.seen() + Tuning.REMOVAL_NANOS - now;
            }
            if (isInCluster()) {
                protocol.removed(next.node());
            }
        }
        return Long.MAX_VALUE;
    }

    /** Whether the cluster's gossip says that it removed this node, which we never saw as a member. */
    public boolean wasRemovedUnseen(NodeId id) {
        return tombstones.contains(id) && !seen.contains(id) && isInCluster() && members.contains(self);
    }

    /** It changes whenever the members do. */
    public long version() {
        return version.get();
    }

    /** A live view. */
    public Set<NodeId> members() {
        return Collections.unmodifiableSet(members);
    }

    public boolean isMember(NodeId id) {
        return members.contains(id);
    }

    /** Whether this node has ever seen that one as a member. */
    public boolean wasMember(NodeId id) {
        return seen.contains(id);
    }

    /** Whether every member has heard of this one. */
    public boolean isEstablished(NodeId id) {
        return established.contains(id);
    }

    /** The same, but also after its removal. */
    public boolean wasEstablished(NodeId id) {
        return everEstablished.contains(id);
    }

    /** Whether a removed node left in good order, rather than being downed. */
    public boolean hasExited(NodeId id) {
        return exited.contains(id);
    }

    public boolean isUnreachable(NodeId id) {
        return unreachable.contains(id);
    }

    /** The last member at an address, or null if none is known. News of a join can be slower than a reference. */
    public @Nullable NodeId nodeAt(Address address) {
        return byAddress.get(address);
    }

    private boolean isInCluster() {
        return !leaving && !cluster.isTerminated();
    }
}
