package io.drl.akka.internal.lease;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The running actors of a node that code outside DRL can reach, roots apart. */
public final class Exposures {
    private final Set<LeasedActor<?>> exposed = ConcurrentHashMap.newKeySet();

    void set(LeasedActor<?> actor, boolean isExposed) {
        if (isExposed) {
            exposed.add(actor);
        }
        // The actor may have stopped, and been removed, just before the line above.
        if (!isExposed || actor.isStopped()) {
            exposed.remove(actor);
        }
    }

    public void endUnreachableLeases() {
        exposed.forEach(actor -> actor.leases().endUnreachable());
    }

    /** Whether a collection by the JVM could free any of them. */
    boolean anyOnlyLeased() {
        return exposed.stream().anyMatch(actor -> !actor.leases().isPermanent());
    }

    public int size() {
        return exposed.size();
    }
}
