package io.drl.akka.internal.protocol;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Picks the part of a finalized set that goes now.
 *
 * <p>Garbage that owes nothing to other nodes goes first and alone, so that no partition can delay it. Of the rest only
 * components with no garbage behind them go. Otherwise one node could stop an actor whose {@code PostStop} wakes a
 * second, while another node condemns what that second one holds.
 *
 * @param doomed to be condemned here, with the remote members of their components
 * @param spared the rest of those components, if they span nodes
 * @param elsewhere garbage that other nodes will find for themselves
 */
record Verdict(List<Vertex> doomed, List<Vertex> spared, List<Vertex> elsewhere) {
    boolean spansNodes() {
        return Stream.concat(doomed.stream(), spared.stream()).anyMatch(member -> member.name.isRemote());
    }

    static Verdict on(List<List<Vertex>> components) {
        Set<Vertex> spared = Watchers.spared(components);
        Set<Vertex> crossNode = new HashSet<>();
        List<Vertex> local = new ArrayList<>();
        for (List<Vertex> component : components) {
            if (component.stream().anyMatch(member -> member.name.isRemote() || hasOwnerIn(member, crossNode))) {
                crossNode.addAll(component);
            } else {
                local.addAll(without(component, spared));
            }
        }
        Verdict verdict = new Verdict(local, new ArrayList<>(), new ArrayList<>());
        if (local.isEmpty()) {
            Set<Vertex> earlier = new HashSet<>();
            for (List<Vertex> component : components) {
                if (component.stream().noneMatch(member -> hasOwnerIn(member, earlier))) {
                    List<Vertex> going = without(component, spared);
                    boolean allRemote = going.stream().allMatch(member -> member.name.isRemote());
                    (allRemote ? verdict.elsewhere : verdict.doomed).addAll(going);
                    if (!allRemote) {
                        component.stream().filter(spared::contains).forEach(verdict.spared::add);
                    }
                }
                earlier.addAll(component);
            }
        }
        return verdict;
    }

    private static boolean hasOwnerIn(Vertex vertex, Set<Vertex> owners) {
        return !owners.isEmpty()
                && vertex.in.toList().stream().anyMatch(edge -> edge.isListed() && owners.contains(edge.owner));
    }

    private static List<Vertex> without(List<Vertex> component, Set<Vertex> spared) {
        return spared.isEmpty()
                ? component
                : component.stream().filter(member -> !spared.contains(member)).toList();
    }
}
