package io.drl.akka.internal.lease;

import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.lookup.ClassScan;
import io.drl.akka.internal.settings.Mode;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** What the leases and the parked actors of one node share. Any thread may use it. */
public final class Leasing {
    private final LocalNode node;
    private final Exposures exposures = new Exposures();
    private final Unreachables unreachables;
    private final Transits transits;
    private final ClassScan scan;
    private final Predicate<Class<?>> mayHandlePostStop;
    private final Runnable visitAll;
    private final AtomicBoolean mayPark = new AtomicBoolean();
    private volatile boolean parks;

    private final Sites sites = new Sites();

    /** The action gives each of the node's actors a chance to park. */
    public Leasing(LocalNode node, ClassScan scan, Runnable visitAll) {
        this.node = node;
        this.scan = scan;
        this.visitAll = visitAll;
        mayHandlePostStop = scan::mayHandlePostStop;
        unreachables = new Unreachables(
                node.system().name(),
                failure -> node.failures().log("DRL: could not act on what the JVM has collected", null, failure));
        transits = new Transits(unreachables, node.counters());
    }

    /** Has idle actors park from now on. Until a plain reference to one is out, that could find nothing. */
    void beginParking() {
        if (!mayPark.get() && mayPark.compareAndSet(false, true)) {
            if (node.settings().mode() == Mode.OBSERVE) {
                Finalizers.whenProven(this::parkIdleActors);
            } else {
                parkIdleActors();
            }
        }
    }

    private void parkIdleActors() {
        parks = true;
        visitAll.run();
    }

    public Sites sites() {
        return sites;
    }

    /** Whether actors park, or may be about to. */
    public boolean mayPark() {
        return mayPark.get();
    }

    public boolean parks() {
        return parks;
    }

    Predicate<Class<?>> mayHandlePostStop() {
        return mayHandlePostStop;
    }

    /** Whether a collection by the JVM could free any actor. */
    public boolean waitsForJvm() {
        return exposures.anyOnlyLeased()
                || node.counters().parked.sum() > 0
                || node.counters().borrowing.sum() > 0;
    }

    public void stopped(LeasedActor<?> actor) {
        Guard guard = actor.guard();
        if (guard != null) {
            guard.settle();
            guard.awaitConsentFor(null);
        }
        if (actor.leasesIfAny() != null) {
            exposures.set(actor, false);
        }
    }

    public void shutDown() {
        unreachables.shutDown();
        scan.shutDown();
    }

    LocalNode node() {
        return node;
    }

    public ClassScan scan() {
        return scan;
    }

    public Exposures exposures() {
        return exposures;
    }

    public Transits transits() {
        return transits;
    }

    public Unreachables unreachables() {
        return unreachables;
    }
}
