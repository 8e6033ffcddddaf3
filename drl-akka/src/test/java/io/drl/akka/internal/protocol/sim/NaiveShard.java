package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The paper's aggregator: a map of snapshots, pruned from scratch every time. */
public final class NaiveShard {
    private static final class Facts {
        long version;
        boolean blocked;
        final Map<ActorName, Snapshot.Held> held = new HashMap<>();
        final Map<ActorName, Snapshot.Listed> listed = new HashMap<>();
    }

    private final Map<ActorName, Facts> store = new HashMap<>();
    private final Set<ActorName> condemned = new HashSet<>();

    /** Stores a snapshot, and returns false after a gap. */
    public boolean apply(Snapshot snapshot) {
        Facts facts = store.computeIfAbsent(snapshot.actor(), actor -> new Facts());
        if (snapshot.actor().isStopped() || snapshot.version() <= facts.version) {
            return true;
        }
        if (snapshot.whole()) {
            facts.held.clear();
            facts.listed.clear();
        } else if (snapshot.version() != facts.version + 1) {
            facts.blocked = false;
            return false;
        }
        facts.version = snapshot.version();
        facts.blocked = snapshot.blocked();
        snapshot.held().forEach(held -> facts.held.put(held.target(), held));
        snapshot.listed().forEach(listed -> facts.listed.put(listed.owner(), listed));
        return true;
    }

    public void forget(ActorName actor) {
        store.remove(actor);
    }

    public void condemn(ActorName actor) {
        condemned.add(actor);
    }

    /** The maximum finalized subset. */
    public Set<ActorName> finalized() {
        Set<ActorName> subset = new HashSet<>();
        store.forEach((actor, facts) -> {
            if (facts.blocked && !actor.isStopped() && !condemned.contains(actor)) {
                subset.add(actor);
            }
        });
        boolean pruned = true;
        while (pruned) {
            pruned = subset.removeIf(actor -> !appearsBlocked(actor, subset));
        }
        return subset;
    }

    /** Whether this actor's snapshot shows a watch. */
    boolean watches(ActorName actor) {
        return store.get(actor).listed.values().stream().anyMatch(Snapshot.Listed::watched);
    }

    private boolean appearsBlocked(ActorName target, Set<ActorName> subset) {
        for (Snapshot.Listed listed : store.get(target).listed.values()) {
            if ((listed.unreleased() || listed.watched()) && !subset.contains(listed.owner())) {
                return false;
            }
            if (listed.unreleased()) {
                Snapshot.Held held = store.get(listed.owner()).held.get(target);
                if (listed.token() == Snapshot.NO_TOKEN
                        || !new Snapshot.Held(target, listed.token(), listed.received()).equals(held)) {
                    return false;
                }
            }
        }
        return true;
    }
}
