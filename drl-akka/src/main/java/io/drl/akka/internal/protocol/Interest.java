package io.drl.akka.internal.protocol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A {@link Shard}'s dealings with other nodes: whose snapshots it wants, and what it can give. */
public final class Interest {
    private final Shard shard;
    private List<ActorName> wanted = new ArrayList<>();
    private boolean waned;

    Interest(Shard shard) {
        this.shard = shard;
    }

    /** The remote actors whose snapshots have come to matter since the last call. */
    public List<ActorName> takeWanted() {
        if (wanted.isEmpty()) {
            return List.of();
        }
        List<ActorName> taken = wanted;
        wanted = new ArrayList<>();
        return taken;
    }

    /**
     * Wants a remote owner's snapshots if a local actor lists refobs of it that it has not acknowledged. If that lasts,
     * it has probably stopped with those refobs on their way, and only its node can tell us.
     */
    public void wantIfSilent(ActorName owner) {
        Vertex vertex = shard.find(owner);
        for (Edge edge = vertex == null ? null : vertex.out; edge != null; edge = edge.nextOut) {
            if (edge.unreleased && edge.listedToken == Snapshot.NO_TOKEN && !edge.target.name.isRemote()) {
                want(edge.owner);
                return;
            }
        }
    }

    /** Whether {@link #drop} may find anything. */
    public boolean hasWaned() {
        return waned;
    }

    /** Forgets, and gives, those of these remote actors from which no path leads to a local one any more. */
    public List<ActorName> drop(Collection<ActorName> subscribed) {
        Set<Vertex> needed = new HashSet<>();
        Deque<Vertex> queue = new ArrayDeque<>();
        for (ActorName name : subscribed) {
            Vertex vertex = shard.find(name);
            if (vertex != null && wakesLocalActor(vertex) && needed.add(vertex)) {
                queue.add(vertex);
            }
        }
        for (Vertex vertex; (vertex = queue.poll()) != null; ) {
            for (Edge edge : vertex.in.toList()) {
                if (edge.isListed() && edge.owner.name.isRemote() && needed.add(edge.owner)) {
                    queue.add(edge.owner);
                }
            }
        }
        List<ActorName> dropped = subscribed.stream()
                .filter(name -> !needed.contains(shard.find(name)))
                .toList();
        dropped.forEach(shard::forget);
        // A vertex that went and came back before its first snapshot has forgotten that it was asked for.
        for (ActorName name : subscribed) {
            Vertex vertex = shard.find(name);
            if (vertex != null) {
                setUnasked(vertex, !needed.contains(vertex));
            }
        }
        waned = false;
        return dropped;
    }

    /** The whole of the snapshot that is held for an actor, whose {@link Shard#version} must not be 0. */
    public Snapshot export(ActorName actor) {
        Vertex vertex = shard.find(actor);
        if (vertex == null || vertex.version == 0) {
            throw new IllegalArgumentException("No snapshot of " + actor);
        }
        List<Snapshot.Held> held = new ArrayList<>();
        for (Edge edge = vertex.out; edge != null; edge = edge.nextOut) {
            if (edge.heldToken != Snapshot.NO_TOKEN) {
                held.add(new Snapshot.Held(edge.target.name, edge.heldToken, edge.sent));
            }
        }
        List<Snapshot.Listed> listed = vertex.in.toList().stream()
                .filter(Edge::isListed)
                .map(edge ->
                        new Snapshot.Listed(edge.name, edge.unreleased, edge.listedToken, edge.received, edge.watched))
                .toList();
        return new Snapshot(actor, vertex.version, true, vertex.blocked && !vertex.condemned, held, listed);
    }

    /** Every actor that the snapshots mention. */
    public List<ActorName> mentioned() {
        return shard.vertices().stream().map(vertex -> vertex.name).toList();
    }

    void want(Vertex owner) {
        if (owner.unasked) {
            wanted.add(owner.name);
            setUnasked(owner, false);
        }
    }

    void unlisted(Edge edge) {
        waned |= edge.owner.name.isRemote() && !edge.owner.unasked && !edge.owner.name.isRoot();
    }

    void setUnasked(Vertex owner, boolean unasked) {
        if (owner.unasked == unasked) {
            return;
        }
        owner.unasked = unasked;
        for (Edge edge = owner.out; edge != null; edge = edge.nextOut) {
            if (edge.countsDiffer()) {
                edge.target.irrelevant += unasked ? -1 : 1;
            }
            if (edge.target.support == edge) {
                edge.target.support(null);
            }
            shard.nominate(edge.target);
        }
    }

    private static boolean wakesLocalActor(Vertex vertex) {
        for (Edge edge = vertex.out; edge != null; edge = edge.nextOut) {
            if (edge.isListed() && !edge.target.name.isRemote()) {
                return true;
            }
        }
        return false;
    }
}
