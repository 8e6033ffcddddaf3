package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The giving half of the snapshot exchange: tells other nodes about the local actors that they have asked about. */
final class Publisher {
    private final Host host;
    private final Map<ActorName, Set<NodeId>> subscribers = new LinkedHashMap<>();
    private final Map<ActorName, Set<NodeId>> followers = new LinkedHashMap<>();

    /** For each actor with subscribers: a version after which all its snapshots have been blocked and empty. */
    private final Map<ActorName, Long> lastChange = new HashMap<>();

    /** Changes are not queued for a stalled node. It gets these actors' whole snapshots when it answers again. */
    private final Map<NodeId, Set<ActorName>> behind = new LinkedHashMap<>();

    Publisher(Host host) {
        this.host = host;
    }

    void subscribe(NodeId node, ActorName actor) {
        if (add(subscribers, actor, node)) {
            lastChange.putIfAbsent(actor, host.shard().version(actor));
            sendWhole(node, actor);
        }
    }

    /** Whether the shard's snapshot of an actor with subscribers says just what this earlier, blocked one did. */
    boolean isUnchangedSince(ActorName actor, long version) {
        return lastChange.getOrDefault(actor, Long.MAX_VALUE) <= version
                && version <= host.shard().version(actor);
    }

    void follow(NodeId node, ActorName actor) {
        add(followers, actor, node);
    }

    private boolean add(Map<ActorName, Set<NodeId>> audience, ActorName actor, NodeId node) {
        if (actor.isStopped()) {
            host.send(node, new NodeMessage.Stopped(actor, host.wasCollected(actor)));
            return false;
        }
        audience.computeIfAbsent(actor, key -> new LinkedHashSet<>(2)).add(node);
        return true;
    }

    void unsubscribe(NodeId node, ActorName actor) {
        subscribers.computeIfPresent(actor, (key, nodes) -> nodes.remove(node) && nodes.isEmpty() ? null : nodes);
        if (!subscribers.containsKey(actor)) {
            lastChange.remove(actor);
        }
        behind.computeIfPresent(node, (key, actors) -> actors.remove(actor) && actors.isEmpty() ? null : actors);
    }

    void reported(Snapshot snapshot) {
        if (snapshot.whole()
                || !snapshot.blocked()
                || !snapshot.held().isEmpty()
                || !snapshot.listed().isEmpty()) {
            lastChange.computeIfPresent(snapshot.actor(), (actor, before) -> Math.max(before, snapshot.version()));
        }
        for (NodeId node : subscribers.getOrDefault(snapshot.actor(), Set.of())) {
            if (behind.containsKey(node) || host.isStalled(node)) {
                behind.computeIfAbsent(node, key -> new LinkedHashSet<>()).add(snapshot.actor());
            } else {
                host.send(node, new NodeMessage.Report(snapshot));
            }
        }
    }

    void stopped(ActorName actor) {
        if (subscribers.containsKey(actor) || followers.containsKey(actor)) {
            Set<NodeId> nodes = new LinkedHashSet<>(subscribers.getOrDefault(actor, Set.of()));
            nodes.addAll(followers.getOrDefault(actor, Set.of()));
            followers.remove(actor);
            for (NodeId node : nodes) {
                unsubscribe(node, actor);
                host.send(node, new NodeMessage.Stopped(actor, host.wasCollected(actor)));
            }
        }
    }

    void catchUp() {
        for (NodeId node : List.copyOf(behind.keySet())) {
            if (!host.isStalled(node)) {
                behind.getOrDefault(node, Set.of()).forEach(actor -> sendWhole(node, actor));
                behind.remove(node);
            }
        }
    }

    boolean isBehind() {
        return !behind.isEmpty();
    }

    void removed(NodeId node) {
        behind.remove(node);
        subscribers.values().removeIf(nodes -> nodes.remove(node) && nodes.isEmpty());
        lastChange.keySet().retainAll(subscribers.keySet());
        followers.values().removeIf(nodes -> nodes.remove(node) && nodes.isEmpty());
    }

    /** How many local actors other nodes hear of. */
    int size() {
        return subscribers.size() + followers.size();
    }

    // With no snapshot yet there is nothing to do: an actor's first is whole.
    private void sendWhole(NodeId node, ActorName actor) {
        if (host.shard().version(actor) != 0) {
            host.send(node, new NodeMessage.Report(host.shard().interest().export(actor)));
        }
    }
}
