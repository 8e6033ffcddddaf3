package io.drl.akka.internal.runtime;

import io.drl.akka.Refob;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The running actors of a node that code outside DRL can reach, roots apart. */
final class Exposures {
    private final Set<LocalActor<?>> exposed = ConcurrentHashMap.newKeySet();

    void set(LocalActor<?> actor, boolean isExposed) {
        if (isExposed) {
            exposed.add(actor);
        }
        // The actor may have stopped, and been removed, just before the line above.
        if (!isExposed || actor.isStopped()) {
            exposed.remove(actor);
        }
    }

    /** Notes rule Out where the target's own node can tell of it. */
    void sentOut(Target<?> target, LocalActor<?> sender, Refob<?> recipient) {
        if (target instanceof LocalActor<?> local) {
            local.leases()
                    .exposeForGood(() -> sender.path() + " sent its refob to the external actor " + recipient.path());
        }
    }

    void endUnreachableLeases() {
        exposed.forEach(actor -> actor.leases().endUnreachable());
    }

    /** Whether a collection by the JVM could free any of them. */
    boolean anyOnlyLeased() {
        return exposed.stream().anyMatch(actor -> !actor.leases().isPermanent());
    }

    int size() {
        return exposed.size();
    }
}
