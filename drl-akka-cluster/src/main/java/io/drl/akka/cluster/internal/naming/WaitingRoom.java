package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import akka.actor.Address;
import akka.actor.Dropped;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.cluster.internal.membership.KnownPeers;
import io.drl.akka.cluster.internal.membership.Membership;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.settings.Tuning;
import io.drl.akka.cluster.internal.transport.AggregatorTasks;
import io.drl.akka.cluster.internal.transport.Transport;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.Envelope;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Problems;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Knowledge;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The messages for roots on nodes whose join this one has not heard of. A letter needs its node's uid, and the sender
 * must not wait for gossip. Their refobs belong to the relay from this node to itself meanwhile. Thread-safe.
 */
public final class WaitingRoom {
    private final LocalNode node;
    private final KnownPeers peers;
    private final Membership membership;
    private final Transport transport;
    private final NameTable names;
    private final AggregatorTasks tasks;

    @GuardedBy("this")
    private final Map<Address, Deque<Waiting>> waiting = new HashMap<>();

    private volatile boolean occupied;

    private record Waiting(ActorRef root, Object message, List<Target<?>> carried, long since) {}

    public WaitingRoom(
            LocalNode node,
            KnownPeers peers,
            Membership membership,
            Transport transport,
            NameTable names,
            AggregatorTasks tasks) {
        this.node = node;
        this.peers = peers;
        this.membership = membership;
        this.transport = transport;
        this.names = names;
        this.tasks = tasks;
    }

    /** Who owns the refobs in the messages here. */
    ActorName owner() {
        return peers.relay(peers.self(), peers.self());
    }

    /** The node that gets the messages for an address. Null while the one that is there has yet to join. */
    @Nullable
    NodeId nodeAt(Address address) {
        NodeId last = membership.nodeAt(address);
        NodeId met = last == null ? null : transport.nodeAt(address);
        return met == null || met.equals(last) || membership.wasMember(met) ? last : null;
    }

    /** Whether a message for this address would overtake one here. */
    boolean has(Address address) {
        if (!occupied) {
            return false;
        }
        synchronized (this) {
            return waiting.containsKey(address);
        }
    }

    synchronized void add(ActorRef root, Object message, List<Target<?>> carried) {
        waiting.computeIfAbsent(root.path().address(), any -> new ArrayDeque<>())
                .add(new Waiting(root, message, carried, System.nanoTime()));
        occupied = true;
        tasks.requestStep();
    }

    /** Sends what waits for this root's node, before a letter through the root's own refob overtakes it. */
    public void sendAheadOf(RemoteActor<?> root) {
        // The letters that leave from here come by this way too.
        if (occupied && !Thread.holdsLock(this) && !root.peer().isFenced()) {
            sendAll(root.ref().path().address(), root.peer().id());
        }
    }

    private synchronized void sendAll(Address address, NodeId home) {
        Deque<Waiting> queue = waiting.get(address);
        if (queue == null) {
            return;
        }
        NodeId member = nodeAt(address);
        NodeId there = member != null ? member : transport.nodeAt(address);
        if (there == null || there.equals(home)) {
            Knowledge relay = new Knowledge(owner());
            for (Waiting next; (next = queue.poll()) != null; ) {
                next.carried().forEach(relay::activate);
                send(next, home, relay);
            }
            relay.stop(Target.OUTBOX);
            waiting.remove(address);
        }
    }

    /** On the aggregator's thread: sends or drops what is due, and gives the nanoseconds until more may be. */
    public long step(long now) {
        return occupied ? empty(now) : Long.MAX_VALUE;
    }

    private synchronized long empty(long now) {
        long delay = Long.MAX_VALUE;
        Knowledge relay = new Knowledge(owner());
        for (Map.Entry<Address, Deque<Waiting>> entry : waiting.entrySet()) {
            NodeId home = nodeAt(entry.getKey());
            Deque<Waiting> queue = entry.getValue();
            while (!queue.isEmpty() && (home != null || now - queue.element().since() >= Tuning.JOIN_NANOS)) {
                Waiting next = queue.remove();
                next.carried().forEach(relay::activate);
                if (home != null) {
                    send(next, home, relay);
                } else {
                    drop(next, queue.isEmpty());
                }
            }
            if (!queue.isEmpty()) {
                delay = Math.min(delay, queue.element().since() + Tuning.JOIN_NANOS - now);
            }
        }
        relay.stop(Target.OUTBOX);
        waiting.values().removeIf(Deque::isEmpty);
        occupied = !waiting.isEmpty();
        return delay;
    }

    private void send(Waiting letter, NodeId home, Knowledge relay) {
        RemoteActor<?> root = (RemoteActor<?>) names.find(
                new WireName.Actor(home, WireName.relative(letter.root().path()), true));
        letter.carried().forEach(target -> relay.create(root.ownerOfPassed(), target));
        root.deliver(letter.message(), letter.carried().isEmpty() ? null : Envelope.of(root, null, letter.carried()));
    }

    private void drop(Waiting letter, boolean isLast) {
        if (isLast) {
            Problems.LOG.error(
                    "DRL: Refob.root cannot reach {}, which is not a member of this node's cluster, and messages for it are"
                            + " dropped. Wait until both have joined, or use Refob.external.",
                    letter.root().path().address());
        }
        node.system()
                .classicSystem()
                .eventStream()
                .publish(new Dropped(letter.message(), "Its node is no member", ActorRef.noSender(), letter.root()));
    }
}
