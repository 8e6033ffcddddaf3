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

    /** The witnesses and the rounds that have come since all were last asked, so that an answer costs no search. */
    private final Set<NodeId> newWitnesses = new LinkedHashSet<>();

    private final Set<NodeId> newRounds = new LinkedHashSet<>();

    /** The removed nodes that each witness has yet to answer about. */
    private final Map<NodeId, Set<NodeId>> unanswered = new LinkedHashMap<>();

    private final Views views;

    /** The nodes that await our answer, by the node that it is about, and whether each wants the members listed. */
    private final Map<NodeId, Map<NodeId, Boolean>> owed = new LinkedHashMap<>();

    /** That of {@link #members}. */
    private long digest;

    private boolean needed;
    private boolean leaving;

    /** For one removed node that is not written off yet: who was asked about it, and who has answered. */
    private record Round(Set<NodeId> asked, Set<NodeId> answered) {}

    /** The first action fences a node here, and sends the last Infos of the relay from it. */
    Recovery(Host host, Consumer<NodeId> fence, Consumer<NodeId> writtenOff) {
        this.writtenOff = writtenOff;
        this.host = host;
        this.fence = fence;
        views = new Views((member, node) -> host.send(member, new NodeMessage.Fence(node)));
    }

    void joined(NodeId node) {
        if (!removed.contains(node) && members.add(node)) {
            digest += Views.digest(node);
            rumoured.remove(node);
            newWitnesses.add(node);
            advance();
        }
    }

    void absent(NodeId node) {
        absent.add(node);
        unanswered.remove(node);
        advance();
    }

    void present(NodeId node) {
        if (absent.remove(node)) {
            newWitnesses.add(node);
        }
    }

    /** This node is on its way out. It is about to see every other one as removed, and must believe none of it. */
    void leaving() {
        leaving = true;
    }

    void removed(NodeId node) {
        if (leaving || node.equals(host.self()) || !removed.add(node)) {
            return;
        }
        if (members.remove(node)) {
            digest -= Views.digest(node);
        }
        newWitnesses.remove(node);
        unanswered.remove(node);
        views.forget(node);
        newRounds.add(node);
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
        witnesses.forEach(this::heardOf);
    }

    private void heardOf(NodeId node) {
        if (!members.contains(node) && !removed.contains(node) && rumoured.add(node)) {
            newWitnesses.add(node);
        }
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

    void fence(NodeId asker, NodeId node, boolean wantsList) {
        owed.computeIfAbsent(node, key -> new LinkedHashMap<>()).merge(asker, wantsList, Boolean::logicalOr);
        advance();
    }

    void fenced(NodeId member, NodeMessage.Fenced fenced) {
        if (answered(member, fenced.removed())) {
            fenced.members().forEach(this::heardOf);
            views.know(Views.digest(fenced.members()));
            views.forget(member);
            advance();
        }
    }

    void fenced(NodeId member, NodeMessage.FencedBriefly fenced) {
        if (answered(member, fenced.removed())) {
            views.answered(member, fenced.removed(), fenced.digest());
            advance();
        }
    }

    private boolean answered(NodeId member, NodeId node) {
        Round round = rounds.get(node);
        if (round != null) {
            round.answered().add(member);
            unanswered.computeIfPresent(member, (key, nodes) -> nodes.remove(node) && nodes.isEmpty() ? null : nodes);
        }
        return round != null;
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
        Set<NodeId> awaited = new LinkedHashSet<>(unanswered.keySet());
        awaited.addAll(views.awaited());
        return awaited;
    }

    private void advance() {
        if (leaving || !members.contains(host.self())) {
            return;
        }
        answer();
        if (needed) {
            views.know(digest);
            for (NodeId node : newRounds) {
                members.forEach(witness -> ask(witness, node));
                rumoured.forEach(witness -> ask(witness, node));
            }
            newRounds.clear();
            newWitnesses.forEach(witness -> rounds.keySet().forEach(node -> ask(witness, node)));
            newWitnesses.clear();
            if (unanswered.isEmpty() && views.areAllKnown()) {
                writeOff();
            }
        }
    }

    private void ask(NodeId witness, NodeId node) {
        Round round = rounds.get(node);
        if (round == null || !isWitness(witness) || round.answered().contains(witness)) {
            return;
        }
        unanswered.computeIfAbsent(witness, key -> new LinkedHashSet<>(2)).add(node);
        if (round.asked().add(witness)) {
            host.send(
                    witness,
                    host.hasGreeted(witness) ? new NodeMessage.FenceBriefly(node) : new NodeMessage.Fence(node));
        }
    }

    private boolean isWitness(NodeId node) {
        return (members.contains(node) || rumoured.contains(node))
                && !absent.contains(node)
                && !node.equals(host.self());
    }

    private void answer() {
        for (NodeId node : List.copyOf(owed.keySet())) {
            // A node that was gone before we joined is one whose removal we will never see.
            if (!members.contains(node)
                    && owed.getOrDefault(node, Map.of()).keySet().stream().anyMatch(members::contains)) {
                removed(node);
            }
            Map<NodeId, Boolean> askers = removed.contains(node) ? owed.remove(node) : null;
            if (askers != null) {
                askers.forEach((asker, wantsList) -> host.send(
                        asker,
                        wantsList
                                ? new NodeMessage.Fenced(node, List.copyOf(members))
                                : new NodeMessage.FencedBriefly(node, digest)));
            }
        }
    }

    private void writeOff() {
        List<ActorName> lost = host.shard().interest().mentioned().stream()
                .filter(this::awaitsWriteOff)
                .toList();
        rounds.keySet().forEach(host::markLost);
        rounds.keySet().forEach(writtenOff);
        rounds.clear();
        views.clear();
        needed = false;
        lost.stream().filter(ActorName::isLost).forEach(host.shard()::stopped);
    }

    private boolean awaitsWriteOff(ActorName name) {
        NodeId origin = host.origin(name);
        return rounds.containsKey(host.home(name)) || (origin != null && rounds.containsKey(origin));
    }
}
