package io.drl.akka.internal.protocol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A {@link Shard}'s dealings with other nodes: whose snapshots it wants, and what it can give. */
public final class Interest {
    private final Shard shard;
    private List<ActorName> wanted = new ArrayList<>();

    /** The remote actors that have lost a way to a local one, maybe their last, since the last {@link #drop}. */
    private Set<ActorName> waned = new LinkedHashSet<>();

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
     * Wants a remote owner's snapshots if this local actor lists refobs of it that it has not acknowledged. If that lasts,
     * it has probably stopped with those refobs on their way, and only its node can tell us.
     */
    public void wantIfSilent(ActorName owner, ActorName local) {
        Vertex target = shard.find(local);
        Edge edge = target == null ? null : target.in.get(owner);
        if (edge != null && edge.unreleased && edge.listedToken == Snapshot.NO_TOKEN) {
            want(edge.owner);
        }
    }

    /** Whether {@link #drop} may find anything. */
    public boolean hasWaned() {
        return !waned.isEmpty();
    }

    /**
     * Forgets, and gives, the subscribed actors from which no path leads to a local one any more. It looks only at those
     * that have lost an edge, and from each only as far as the first local actor.
     */
    public List<ActorName> drop(Predicate<ActorName> isSubscribed) {
        Set<ActorName> dropped = new LinkedHashSet<>();
        Set<Vertex> needed = new HashSet<>();
        // To forget an actor is to take an edge from each of its owners.
        while (!waned.isEmpty()) {
            Set<ActorName> suspects = waned;
            waned = new LinkedHashSet<>();
            for (ActorName name : suspects) {
                if (!isSubscribed.test(name) || dropped.contains(name)) {
                    continue;
                }
                Vertex vertex = shard.find(name);
                List<ActorName> useless = vertex == null ? List.of(name) : deadEnd(vertex, needed);
                if (vertex != null && useless.isEmpty()) {
                    // A vertex that went and came back before its first snapshot has forgotten that it was asked for.
                    setUnasked(vertex, false);
                }
                useless.stream().filter(isSubscribed).filter(dropped::add).forEach(this::forget);
            }
        }
        return List.copyOf(dropped);
    }

    private void forget(ActorName name) {
        shard.forget(name);
        Vertex vertex = shard.find(name);
        if (vertex != null) {
            setUnasked(vertex, true);
        }
    }

    /** All that a remote actor can wake, itself included, or nothing if a local actor is among them. */
    private static List<ActorName> deadEnd(Vertex start, Set<Vertex> needed) {
        Set<Vertex> seen = new LinkedHashSet<>(List.of(start));
        Deque<Edge> path = new ArrayDeque<>();
        Edge edge = start.out;
        while (edge != null || !path.isEmpty()) {
            if (edge == null) {
                edge = path.pop().nextOut;
            } else if ((!edge.target.name.isRemote() || needed.contains(edge.target)) && edge.isListed()) {
                path.push(edge);
                for (Edge step : path) {
                    needed.add(step.owner);
                    // An owner with many edges may lose one in every interval.
                    step.moveToFront();
                }
                return List.of();
            } else if (edge.isListed() && seen.add(edge.target)) {
                path.push(edge);
                edge = edge.target.out;
            } else {
                edge = edge.nextOut;
            }
        }
        return seen.stream().map(vertex -> vertex.name).toList();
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
        if (edge.owner.name.isRemote() && !edge.owner.unasked && !edge.owner.name.isRoot()) {
            waned.add(edge.owner.name);
        }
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
}
