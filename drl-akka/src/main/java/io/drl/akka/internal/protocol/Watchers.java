package io.drl.akka.internal.protocol;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Decides which garbage must wait. A watcher that does not hold the actor it watches is owed that actor's
 * {@code Terminated}, so it outlasts this collection, and so does everything that it can reach.
 */
final class Watchers {
    private Watchers() {}

    /** The actors to spare, given the components in the order of {@link Scan#finalized}. */
    static Set<Vertex> spared(List<List<Vertex>> components) {
        Set<Vertex> spared = new HashSet<>();
        for (List<Vertex> component : components) {
            if (spared.isEmpty() && component.stream().noneMatch(Watchers::watches)) {
                continue;
            }
            Set<Vertex> members = new HashSet<>(component);
            if (component.stream().anyMatch(member -> wokenFromOutside(member, members, spared))) {
                spared.addAll(component);
                continue;
            }
            List<Vertex> owed = component.stream()
                    .filter(member -> watchesWithoutHolding(member, members))
                    .toList();
            Set<Vertex> survivors = heldBy(owed, members, Set.of());
            // Actors that all wait for each other's end would wait for ever.
            if (survivors.size() < members.size()) {
                spared.addAll(survivors);
            }
        }
        return spared;
    }

    private static boolean watches(Vertex vertex) {
        for (int i = 0; i < vertex.in.capacity(); i++) {
            Edge edge = vertex.in.at(i);
            if (edge != null && edge.watched) {
                return true;
            }
        }
        return false;
    }

    private static boolean wokenFromOutside(Vertex vertex, Set<Vertex> members, Set<Vertex> spared) {
        return vertex.in.toList().stream()
                .anyMatch(edge -> edge.isListed()
                        && !members.contains(edge.owner)
                        && (edge.watched || spared.contains(edge.owner)));
    }

    private static boolean watchesWithoutHolding(Vertex watcher, Set<Vertex> members) {
        Set<Vertex> watched = new HashSet<>();
        for (Edge edge : watcher.in.toList()) {
            if (edge.watched) {
                watched.add(edge.owner);
            }
        }
        return !watched.isEmpty() && !heldBy(List.of(watcher), members, watched).containsAll(watched);
    }

    /** The members that these owners reach along refobs. It stops early once it has found all that are sought. */
    private static Set<Vertex> heldBy(Collection<Vertex> owners, Set<Vertex> members, Set<Vertex> sought) {
        Set<Vertex> held = new HashSet<>(owners);
        Deque<Vertex> queue = new ArrayDeque<>(owners);
        int missing = sought.size();
        for (Vertex owner; (owner = queue.poll()) != null; ) {
            for (Edge edge = owner.out; edge != null; edge = edge.nextOut) {
                if (edge.unreleased && members.contains(edge.target) && held.add(edge.target)) {
                    queue.add(edge.target);
                    if (sought.contains(edge.target) && --missing == 0) {
                        return held;
                    }
                }
            }
        }
        return held;
    }
}
