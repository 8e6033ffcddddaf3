package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.TrueGraph;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Holds a cluster to the true graph. The actors of a removed node keep nothing, and are owed nothing. */
final class Judge {
    private final Cluster cluster;
    private final TrueGraph truth;
    private final Log log;

    /** What is wrong with the set that is being proposed, or null. */
    private Violation doubt;

    /** The same for each verdict that must fail, by its judge and number. */
    private final Map<List<Object>, Violation> unsound = new HashMap<>();

    /** Actors that count as collected only because their parents stopped them while they were frozen. */
    private final Set<SimActor> stoppedByParent = new HashSet<>();

    /** Actors that another node has ever had to do with. */
    private final Set<SimActor> shared = new HashSet<>();

    /** Every way in which one actor could ever wake another. */
    private final Map<SimActor, Set<SimActor>> everWoke = new HashMap<>();

    private final Set<List<SimNode>> related = new HashSet<>();

    Judge(Cluster cluster) {
        this.cluster = cluster;
        this.truth = cluster.truth();
        this.log = cluster.log;
    }

    void sent(Message message) {
        edge(message.from, message.to);
        if (message.kind == Message.Kind.START) {
            edge(message.to, message.from);
        }
        message.refobs.forEach(target -> edge(message.to, target));
        if (message.from.node != message.to.node) {
            shared.add(message.to);
            shared.addAll(message.refobs);
        }
    }

    void edge(SimActor from, SimActor to) {
        everWoke.computeIfAbsent(from, key -> new HashSet<>()).add(to);
    }

    void watching(SimActor watcher, SimActor watched) {
        edge(watched, watcher);
        if (watcher.node != watched.node) {
            shared.add(watcher);
        }
    }

    void leased(SimActor actor) {
        shared.add(actor);
    }

    /** Two nodes have a lease between them, and so a reason to talk. */
    void relate(SimNode one, SimNode other) {
        related.add(List.of(one, other));
        related.add(List.of(other, one));
    }

    void granted(SimActor owner, SimActor target) {
        edge(owner, target);
    }

    void stoppedByParent(SimActor actor) {
        stoppedByParent.add(actor);
    }

    void checkVerdict(List<SimActor> members) {
        truth.checkSafety(members);
        if (members.stream().allMatch(actor -> actor.takesMessages() && !actor.removed)) {
            truth.checkWatchers(members, SimActor::holdings);
        }
    }

    /**
     * A set that spans nodes must be garbage as it is proposed. If one of its actors has ended, which the judge may not
     * know, it need not be; but then it must never be confirmed.
     */
    void proposing(List<SimActor> members, List<SimActor> spared) {
        log.cover(ClusterEvent.VERDICT_ACROSS_NODES, nodes(members) > 1);
        log.cover(ClusterEvent.VERDICT_ACROSS_THREE_NODES, nodes(members) > 2);
        List<SimActor> all = Stream.concat(members.stream(), spared.stream()).toList();
        // A removed node that still runs can vote. Its removal, unlike an actor's end, is an event on the node that
        // hears of it.
        List<Message> messages = cluster.network.messages;
        List<Message> underWay = List.copyOf(messages);
        messages.removeIf(message -> message.kind == Message.Kind.TERMINATED
                && message.from.removed
                && message.from.takesMessages()
                && all.contains(message.from));
        doubt = null;
        try {
            checkVerdict(members);
        } catch (Violation violation) {
            if (all.stream().allMatch(actor -> actor.takesMessages() && !actor.removed)) {
                throw violation;
            }
            doubt = violation;
        } finally {
            messages.clear();
            messages.addAll(underWay);
        }
    }

    /** Follows what a node says of its own verdicts. */
    void told(SimNode node, NodeMessage message) {
        Violation violation = null;
        if (message instanceof NodeMessage.Propose propose && doubt != null) {
            unsound.put(List.of(node.id, propose.verdict()), doubt);
        } else if (message instanceof NodeMessage.Confirm confirm) {
            violation = unsound.get(List.of(confirm.judge(), confirm.verdict()));
        } else if (message instanceof NodeMessage.Condemn) {
            violation = doubt;
        }
        if (violation != null) {
            throw violation;
        }
    }

    /** Fails if an actor that can still get a turn holds one of these. */
    void checkFlagging(List<SimActor> members) {
        // With no vote a node flags its members while the others still run.
        if (cluster.sabotage == Sabotage.NO_VOTE || cluster.nodes.stream().anyMatch(node -> node.released)) {
            return;
        }
        for (SimActor holder : cluster.actors) {
            if (holder.takesMessages() && !holder.removed && !cluster.isFrozen(holder)) {
                for (SimActor target : members) {
                    if (!target.removed && holder.needs().contains(target)) {
                        throw new Violation(Violation.Kind.SAFETY, target + " is flagged but held by " + holder);
                    }
                }
            }
        }
    }

    /** Fails if a verdict has ended one way here and the other way elsewhere. */
    void checkThawed(SimActor actor) {
        if (!actor.removed) {
            actor.needs().forEach(target -> checkKept(target, "the thawed " + actor));
        }
    }

    /** Catches what a removed node passes on, which kept nothing live until it arrived. */
    void checkArrival(Message message) {
        List<SimActor> named = new ArrayList<>(message.refobs);
        if (!message.from.collected) {
            named.add(message.to);
        }
        if (!message.to.removed) {
            named.forEach(actor -> checkKept(actor, message));
        }
    }

    void checkKept(SimActor actor, Object message) {
        if (actor.collected && !actor.removed && !stoppedByParent.contains(actor)) {
            throw new Violation(Violation.Kind.SAFETY, actor + " was collected, but " + message + " needs it");
        }
    }

    private static long nodes(Collection<SimActor> members) {
        return members.stream().mapToInt(actor -> actor.node).distinct().count();
    }

    /** Fails if two nodes talk though no path of refobs has ever led from one to the other. */
    void checkRelated(SimNode from, SimNode to, NodeMessage message) {
        if (isRecovery(message) && cluster.nodes.stream().anyMatch(node -> node.removed)) {
            return;
        }
        if (related.add(List.of(from, to)) && !leads(from, to) && !leads(to, from)) {
            throw new Violation(Violation.Kind.ERROR, from + " has no reason to send " + to + " " + message);
        }
    }

    // Whoever gets a Fence from a node that it has not seen join probes that node.
    private static boolean isRecovery(NodeMessage message) {
        return message instanceof NodeMessage.Fence
                || message instanceof NodeMessage.Fenced
                || message instanceof NodeMessage.FenceBriefly
                || message instanceof NodeMessage.FencedBriefly
                || message instanceof NodeMessage.Confirm
                || (message instanceof NodeMessage.Watermark probe && probe.upTo() == 0)
                || (message instanceof NodeMessage.Settled answer && answer.upTo() == 0);
    }

    // A path may begin or end at a root, but does not go through one.
    private boolean leads(SimNode from, SimNode to) {
        Set<SimActor> reached = TrueGraph.reach(
                from.actors,
                actor ->
                        actor.isRoot() && actor.node != from.index ? Set.of() : everWoke.getOrDefault(actor, Set.of()));
        return to.actors.stream().anyMatch(reached::contains);
    }

    /** Fails if garbage that owes nothing to other nodes runs on a node that has done all it can alone. */
    void checkLocalGarbageIsGone(SimNode node) {
        Set<SimActor> kept = truth.downstreamOf(node.actors.stream()
                .filter(actor -> shared.contains(actor) && !actor.isStopped())
                .toList());
        kept.addAll(truth.live());
        for (SimActor actor : node.actors) {
            if (!actor.isStopped() && !kept.contains(actor)) {
                throw new Violation(Violation.Kind.LEAK, actor + " is local garbage but waits for the network");
            }
        }
    }

    /** Fails if a silent cluster has garbage, or a fact, subscription, letter or loan that it does not need. */
    void checkNoLeak() {
        if (cluster.storesReferences && cluster.nodes.stream().anyMatch(node -> node.removed)) {
            // What that node held stays, whether or not it stored any.
            return;
        }
        truth.checkNoLeak();
        boolean empty = cluster.actors.stream().allMatch(actor -> actor.removed || actor.isStopped());
        for (SimNode node : cluster.membership.members()) {
            for (ActorName name : node.shard().actors()) {
                require(node, name + "'s snapshot", !name.isRemote() || wakesActorOn(node, Names.actor(name)));
            }
            for (SimNode peer : cluster.nodes) {
                require(
                        node,
                        "a letter",
                        peer == node || node.protocol.link(peer.id).out().unsettled() == 0);
            }
            node.ledger.tickets.forEachLoan((borrower, lease) ->
                    require(node, lease + " for " + borrower, isOwed(cluster.node(borrower), (Reference) lease)));
            require(node, "a round of tickets", node.ledger.tickets.step(cluster.now) == Long.MAX_VALUE);
            require(node, "a verdict or a relay", node.protocol.isSettled());
            require(node, "a recovery", node.protocol.awaitedForRecovery().isEmpty());
            require(node, "a name", !empty || node.shard().size() == 0);
            require(node, "a subscription", !empty || node.protocol.subscriptions() == 0);
        }
    }

    // Only the home keeps a lease for long, and only for a member that has the reference.
    private static boolean isOwed(SimNode borrower, Reference lease) {
        return lease.claim == null
                && !borrower.removed
                && borrower.heap.held().stream().anyMatch(reference -> reference.target == lease.target);
    }

    private boolean wakesActorOn(SimNode node, SimActor remote) {
        return truth.downstreamOf(List.of(remote)).stream().anyMatch(actor -> actor.node == node.index);
    }

    private static void require(SimNode node, String leftover, boolean gone) {
        if (!gone) {
            throw new Violation(Violation.Kind.LEAK, leftover + " remains on " + node);
        }
    }
}
