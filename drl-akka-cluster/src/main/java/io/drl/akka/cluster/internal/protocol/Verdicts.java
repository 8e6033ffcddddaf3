package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Has every node of a finalized set flag its members before any of them stops, so that one's {@code PostStop} or
 * {@code Terminated} does not wake another. A node is waited for until it answers or is removed.
 */
final class Verdicts {
    private final Host host;
    private final Publisher publisher;
    private final Map<Key, Pending> pending = new LinkedHashMap<>();

    /** Members that were only due for a snapshot, with the versions at which flagging them failed. */
    private final Map<Key, List<NodeMessage.Member>> adjourned = new LinkedHashMap<>();

    private long lastVerdict;

    private record Key(NodeId judge, long verdict) {}

    /** Flagged local actors. The judge also has the nodes that it told, and those that have yet to answer. */
    private record Pending(List<ActorName> flagged, List<NodeId> told, Set<NodeId> awaited) {}

    Verdicts(Host host, Publisher publisher) {
        this.host = host;
        this.publisher = publisher;
    }

    /** Takes a set that this node's shard has found, and whose local members are flagged. */
    void condemned(List<ActorName> members) {
        List<ActorName> local = new ArrayList<>();
        Map<NodeId, List<NodeMessage.Member>> remote = new LinkedHashMap<>();
        for (ActorName actor : members) {
            if (actor.isRemote()) {
                remote.computeIfAbsent(host.home(actor), node -> new ArrayList<>())
                        .add(new NodeMessage.Member(actor, host.shard().version(actor)));
            } else {
                local.add(actor);
            }
        }
        long verdict = ++lastVerdict;
        pending.put(
                new Key(host.self(), verdict),
                new Pending(local, List.copyOf(remote.keySet()), new LinkedHashSet<>(remote.keySet())));
        remote.forEach((node, theirs) -> host.send(node, new NodeMessage.Condemn(verdict, theirs)));
    }

    void condemn(NodeId judge, NodeMessage.Condemn condemn) {
        flag(new Key(judge, condemn.verdict()), condemn.members());
    }

    // To refuse for a snapshot that says nothing new, as after collectNow, would let the rest stop and wake these.
    private void flag(Key key, List<NodeMessage.Member> members) {
        List<NodeMessage.Member> running = members.stream()
                .filter(member -> !host.wasCollected(member.actor()))
                .toList();
        boolean unchanged = running.stream().allMatch(this::isUnchanged);
        List<NodeMessage.Member> accused =
                unchanged ? running.stream().map(this::latest).toList() : running;
        List<ActorName> flagged = host.flag(accused);
        if (!flagged.isEmpty()) {
            flagged.forEach(host.shard()::condemned);
            pending.put(key, new Pending(flagged, List.of(), Set.of()));
        } else if (unchanged && !accused.isEmpty()) {
            adjourned.put(key, accused);
            return;
        }
        host.send(key.judge(), new NodeMessage.Flagged(key.verdict()));
    }

    /** Tries again to flag the members that have taken their snapshots. */
    void resume() {
        for (Key key : List.copyOf(adjourned.keySet())) {
            List<NodeMessage.Member> members = adjourned.getOrDefault(key, List.of());
            if (members.stream().allMatch(this::hasMovedOn)) {
                adjourned.remove(key);
                flag(key, members);
            }
        }
    }

    private boolean hasMovedOn(NodeMessage.Member member) {
        return host.wasCollected(member.actor())
                || !isUnchanged(member)
                || latest(member).version() > member.version();
    }

    private boolean isUnchanged(NodeMessage.Member member) {
        return publisher.isUnchangedSince(member.actor(), member.version());
    }

    private NodeMessage.Member latest(NodeMessage.Member member) {
        return new NodeMessage.Member(member.actor(), host.shard().version(member.actor()));
    }

    void flagged(NodeId node, long verdict) {
        Pending own = pending.get(new Key(host.self(), verdict));
        if (own != null) {
            own.awaited().remove(node);
            if (own.awaited().isEmpty()) {
                execute(host.self(), verdict);
            }
        }
    }

    void execute(NodeId judge, long verdict) {
        Key key = new Key(judge, verdict);
        Pending done = pending.get(key);
        if (done != null) {
            done.told().forEach(node -> host.send(node, new NodeMessage.Execute(verdict)));
            host.selfDestruct(done.flagged());
            pending.remove(key);
        }
    }

    void removed(NodeId node) {
        adjourned.keySet().removeIf(key -> key.judge().equals(node));
        for (Key key : List.copyOf(pending.keySet())) {
            if (key.judge().equals(node)) {
                execute(node, key.verdict());
            } else if (key.judge().equals(host.self())) {
                flagged(node, key.verdict());
            }
        }
    }

    boolean isSettled() {
        return pending.isEmpty() && adjourned.isEmpty();
    }
}
