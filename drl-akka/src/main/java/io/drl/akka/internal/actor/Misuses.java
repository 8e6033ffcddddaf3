package io.drl.akka.internal.actor;

import io.drl.akka.internal.bridge.Callers;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.settings.Mode;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What becomes of the use of a refob that is not held, or outside its holder's turn. Any thread may use it. */
public final class Misuses {
    private final Mode mode;
    private final Counters counters;
    private final Set<String> misusedAt = ConcurrentHashMap.newKeySet();

    Misuses(Mode mode, Counters counters) {
        this.mode = mode;
        this.counters = counters;
    }

    /**
     * Throws at a misuse, unless this node stops nothing, in which case the operation can go ahead uncounted.
     *
     * @param problem logs and gives the exception; it is asked once for each call site if nothing is thrown
     */
    public void report(Supplier<? extends RuntimeException> problem) {
        counters.misuses.increment();
        if (mode == Mode.COLLECT) {
            throw problem.get();
        }
        if (misusedAt.add(Callers.site())) {
            RuntimeException unused = problem.get();
        }
    }
}
