package io.drl.akka.cluster.internal.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The member lists that a write-off's answers name only by digest. Nodes mostly agree, so a list is seldom needed, and
 * then one node's copy does for all that have it.
 */
final class Views {
    private final BiConsumer<NodeId, NodeId> askForList;
    private final Set<Long> known = new HashSet<>();

    /** For each other digest, the answers that gave it. The first one's sender has been asked. */
    private final Map<Long, List<Answer>> unknown = new LinkedHashMap<>();

    private record Answer(NodeId member, NodeId removed) {}

    /** The action asks a member for its whole answer about a removed node. */
    Views(BiConsumer<NodeId, NodeId> askForList) {
        this.askForList = askForList;
    }

    /** A node's share of a digest, which is the sum of these. It is part of the wire format. */
    static long digest(NodeId node) {
        return mix(mix(node.uid()) + node.address().hashCode());
    }

    static long digest(Collection<NodeId> nodes) {
        return nodes.stream().mapToLong(Views::digest).sum();
    }

    // The finalizer of SplitMix64.
    private static long mix(long bits) {
        long mixed = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    void answered(NodeId member, NodeId removed, long digest) {
        if (!known.contains(digest)) {
            List<Answer> answers = unknown.computeIfAbsent(digest, key -> new ArrayList<>());
            answers.add(new Answer(member, removed));
            if (answers.size() == 1) {
                askForList.accept(member, removed);
            }
        }
    }

    /** Every node in the list with this digest is asked, or is removed. */
    void know(long digest) {
        known.add(digest);
        unknown.remove(digest);
    }

    /** What this member has answered so far no longer matters: it has since sent its list, or is removed. */
    void forget(NodeId member) {
        for (List<Answer> answers : unknown.values()) {
            boolean wasAsked = answers.get(0).member().equals(member);
            answers.removeIf(answer -> answer.member().equals(member));
            if (wasAsked && !answers.isEmpty()) {
                askForList.accept(answers.get(0).member(), answers.get(0).removed());
            }
        }
        unknown.values().removeIf(List::isEmpty);
    }

    /** The members whose lists are on their way. */
    List<NodeId> awaited() {
        return unknown.values().stream().map(answers -> answers.get(0).member()).toList();
    }

    boolean areAllKnown() {
        return unknown.isEmpty();
    }

    void clear() {
        known.clear();
    }
}
