package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Writes off the refobs of removed nodes, once it is certain that every refob they passed on is listed.
 *
 * <p>Such a refob went through a relay on some other node. So each node that is left must say that it has fenced the
 * removed one, which it does behind its relay's Infos. A node that is removed before it says so may have passed the
 * refob on in turn, so all the removed nodes are written off together. Only a node that lists their refobs asks.
 */
final class Recovery {
    private final Host host;
    private final Consumer<NodeId> fence;
    private final Consumer<NodeId> writtenOff;

    private final Set<NodeId> members = new LinkedHashSet<>();

    /** Nodes that we have not seen join, but that a member has. */
    private final Set<NodeId> rumoured = new LinkedHashSet<>();

    /** Members that run no collector, and so can hold no refob. */
    private final Set<NodeId> absent = new LinkedHashSet<>();

    private final Set<NodeId> removed = new LinkedHashSet<>();
    private final Map<NodeId, Round> rounds = new LinkedHashMap<>();

    /** The nodes that await our {@code Fenced}, by the node that it is about. */
    private final Map<NodeId, Set<NodeId>> owed = new LinkedHashMap<>();

    private boolean needed;
    private boolean leaving;

    /** For one removed node that is not written off yet: who was asked about it, and who has answered. */
    private record Round(Set<NodeId> asked, Set<NodeId> answered) {}

    /** The action fences a node here, and sends the last Infos of the relay from it. */
    Recovery(Host host, Consumer<NodeId> fence, Consumer<NodeId> writtenOff) {
        this.writtenOff = writtenOff;
        this.host = host;
        this.fence = fence;
    }

    void joined(NodeId node) {
        if (!removed.contains(node) && members.add(node)) {
            rumoured.remove(node);
            advance();
        }
    }

    void absent(NodeId node) {
        absent.add(node);
        advance();
    }

    void present(NodeId node) {
        absent.remove(node);
    }

    /** This node is on its way out. It is about to see every other one as removed, and must believe none of it. */
    void leaving() {
        leaving = true;
    }

    void removed(NodeId node) {
        if (leaving || node.equals(host.self()) || !removed.add(node)) {
            return;
        }
        members.remove(node);
        rumoured.remove(node);
        absent.remove(node);
        fence.accept(node);
        rounds.put(node, new Round(new LinkedHashSet<>(), new LinkedHashSet<>()));
        needed = needed || host.shard().interest().mentioned().stream().anyMatch(this::awaitsWriteOff);
        advance();
    }

    /** For the fencing action: the write-off must take place, and these nodes are among those that must answer. */
    void require(List<NodeId> witnesses) {
        needed = true;
        witnesses.stream().filter(node -> !members.contains(node) && !removed.contains(node)).forEach(rumoured::add);
    }

    /** Starts a write-off that only leases wait for. */
    void reviewLeases() {
        if (!needed && rounds.keySet().stream().anyMatch(host::lendsTo)) {
            needed = true;
            advance();
        }
    }

    /** Notes that a local actor lists this owner. */
    void listed(ActorName owner) {
        if (!needed && !rounds.isEmpty() && awaitsWriteOff(owner)) {
            needed = true;
            advance();
        }
    }

    void fence(NodeId asker, NodeId node) {
        owed.computeIfAbsent(node, key -> new LinkedHashSet<>()).add(asker);
        advance();
    }

    void fenced(NodeId member, NodeMessage.Fenced fenced) {
        Round round = rounds.get(fenced.removed());
        if (round != null) {
            round.answered().add(member);
            for (NodeId node : fenced.members()) {
                if (!members.contains(node) && !removed.contains(node)) {
                    rumoured.add(node);
                }
            }
            advance();
        }
    }

    boolean isRemoved(NodeId node) {
        return removed.contains(node);
    }

    /** Whether we are in the cluster, and have seen this node neither join it nor go. */
    boolean isStranger(NodeId node) {
        return !members.contains(node) && !removed.contains(node) && members.contains(host.self()) && !leaving;
    }

    /** The nodes whose answer a write-off is waiting for. */
    Set<NodeId> awaited() {
        Set<NodeId> awaited = new LinkedHashSet<>();
        if (needed) {
            for (NodeId witness : witnesses()) {
                if (rounds.values().stream().anyMatch(round -> !round.answered().contains(witness))) {
                    awaited.add(witness);
                }
            }
        }
        return awaited;
    }

    private void advance() {
        if (leaving || !members.contains(host.self())) {
            return;
        }
        answer();
        if (needed) {
            for (NodeId witness : witnesses()) {
                rounds.forEach((node, round) -> {
                    if (round.asked().add(witness)) {
                        host.send(witness, new NodeMessage.Fence(node));
                    }
                });
            }
            if (awaited().isEmpty()) {
                writeOff();
            }
        }
    }

    private void answer() {
        for (NodeId node : List.copyOf(owed.keySet())) {
            // A node that was gone before we joined is one whose removal we will never see.
            if (!members.contains(node)
                    && owed.getOrDefault(node, Set.of()).stream().anyMatch(members::contains)) {
                removed(node);
            }
            Set<NodeId> askers = removed.contains(node) ? owed.remove(node) : null;
            if (askers != null) {
                askers.forEach(asker -> host.send(asker, new NodeMessage.Fenced(node, List.copyOf(members))));
            }
        }
    }

    private Set<NodeId> witnesses() {
        Set<NodeId> witnesses = new LinkedHashSet<>(members);
        witnesses.addAll(rumoured);
        witnesses.removeAll(absent);
        witnesses.remove(host.self());
        return witnesses;
    }

    private void writeOff() {
        List<ActorName> lost = host.shard().interest().mentioned().stream()
                .filter(this::awaitsWriteOff)
                .toList();
        rounds.keySet().forEach(host::markLost);
        rounds.keySet().forEach(writtenOff);
        rounds.clear();
        needed = false;
        lost.stream().filter(ActorName::isLost).forEach(host.shard()::stopped);
    }

    private boolean awaitsWriteOff(ActorName name) {
        NodeId origin = host.origin(name);
        return rounds.containsKey(host.home(name)) || (origin != null && rounds.containsKey(origin));
    }
}
