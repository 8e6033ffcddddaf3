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
 * {@code Terminated} does not wake another. The set is garbage either way, so a node that does not answer in time is
 * not waited for.
 */
final class Verdicts {
    private final Host host;
    private final long timeout;
    private final Map<Key, Pending> pending = new LinkedHashMap<>();
    private long lastVerdict;

    private record Key(NodeId judge, long verdict) {}

    /** Flagged local actors. The judge also has the nodes that it told, and those that have yet to answer. */
    private record Pending(List<ActorName> flagged, long since, List<NodeId> told, Set<NodeId> awaited) {}

    Verdicts(Host host, long timeout) {
        this.host = host;
        this.timeout = timeout;
    }

    /** Takes a set that this node's shard has found, and whose local members are flagged. */
    void condemned(List<ActorName> members, long now) {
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
                new Pending(local, now, List.copyOf(remote.keySet()), new LinkedHashSet<>(remote.keySet())));
        remote.forEach((node, theirs) -> host.send(node, new NodeMessage.Condemn(verdict, theirs)));
    }

    void condemn(NodeId judge, NodeMessage.Condemn condemn, long now) {
        List<ActorName> flagged = host.flag(condemn.members());
        if (!flagged.isEmpty()) {
            flagged.forEach(host.shard()::condemned);
            pending.put(new Key(judge, condemn.verdict()), new Pending(flagged, now, List.of(), Set.of()));
        }
        host.send(judge, new NodeMessage.Flagged(condemn.verdict()));
    }

    void flagged(NodeId node, long verdict) {
        Pending own = pending.get(new Key(host.self(), verdict));
        if (own != null && own.awaited().remove(node) && own.awaited().isEmpty()) {
            execute(host.self(), verdict);
        }
    }

    void execute(NodeId judge, long verdict) {
        Pending done = pending.remove(new Key(judge, verdict));
        if (done != null) {
            done.told().forEach(node -> host.send(node, new NodeMessage.Execute(verdict)));
            done.flagged().forEach(host::selfDestruct);
        }
    }

    void tick(long now) {
        while (!pending.isEmpty()) {
            Map.Entry<Key, Pending> oldest = pending.entrySet().iterator().next();
            if (now - oldest.getValue().since() < timeout) {
                return;
            }
            execute(oldest.getKey().judge(), oldest.getKey().verdict());
        }
    }

    boolean isSettled() {
        return pending.isEmpty();
    }
}
