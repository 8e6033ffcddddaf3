package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import io.drl.akka.Refob;
import io.drl.akka.Untraced;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.lease.Finalizers;
import io.drl.akka.internal.lease.Unreachables;
import io.drl.akka.internal.trace.BlindSpot;
import io.drl.akka.internal.trace.Tracer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** The parts of the collector that one actor system shares. Any thread may use it. */
@Untraced
public final class Collector implements Extension {
    private final ActorSystem<?> system;
    private final Settings settings;
    private final Tracer tracer;
    private final Counters counters = new Counters();
    private final Exposures exposures = new Exposures();
    private final Roots roots = new Roots(this);
    private final Observer observer = new Observer(this);
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final CollectedPaths collectedPaths = new CollectedPaths();
    private final SpawnThrottle throttle;
    private final Unreachables unreachables;
    private final Guards guards;
    private final Predicate<Class<?>> mayHandlePostStop;
    private final AtomicBoolean mayPark = new AtomicBoolean();
    private volatile boolean parks;
    private final Aggregator aggregator;
    private final Peers peers;

    /** Named in {@code reference.conf}, so that a wrong setting fails the system's start. */
    public static final class Id extends ExtensionId<Collector> {
        private static final Id INSTANCE = new Id();

        public static Id getInstance() {
            return INSTANCE;
        }

        @Override
        public Collector createExtension(ActorSystem<?> system) {
            return new Collector(system);
        }
    }

    private Collector(ActorSystem<?> system) {
        this.system = system;
        settings = Settings.from(system.settings().config());
        tracer = new Tracer(
                List.of(Refob.class, Shell.AKKA_CONTEXT),
                Untraced.class,
                settings.untracedTypes(),
                settings.traceBudget());
        if (settings.mode() != Mode.OFF) {
            new DeadLetters(counters, collectedPaths).listen(system);
        }
        throttle = new SpawnThrottle(settings, counters);
        unreachables = new Unreachables(
                system.name(),
                failure -> Problems.LOG.error("DRL: could not act on what the JVM has collected", failure));
        guards = new Guards(this);
        mayHandlePostStop = guards.scan()::mayHandlePostStop;
        aggregator = new Aggregator(this);
        peers = Peers.load(this);
        peers.start();
        system.getWhenTerminated().thenRun(aggregator::shutDown);
        system.getWhenTerminated().thenRun(unreachables::shutDown);
        system.getWhenTerminated().thenRun(guards.scan()::shutDown);
        system.getWhenTerminated().thenRun(Turn::forgetThreads);
    }

    public static Collector of(ActorSystem<?> system) {
        return Id.INSTANCE.apply(system);
    }

    /** Runs a full pass, and returns when its garbage has stopped. */
    public void collectNow() {
        if (settings.mode() == Mode.OFF) {
            return;
        }
        guards.awaitScan();
        exposures.endUnreachableLeases();
        new FullPass(this).run();
    }

    /** Has idle actors park from now on. Until a plain reference to one is out, that could find nothing. */
    void beginParking() {
        if (!mayPark.get() && mayPark.compareAndSet(false, true)) {
            if (settings.mode() == Mode.OBSERVE) {
                Finalizers.whenProven(this::parkIdleActors);
            } else {
                parkIdleActors();
            }
        }
    }

    private void parkIdleActors() {
        parks = true;
        aggregator.execute(() -> aggregator.actors().forEach(LocalActor::touch));
    }

    /** Whether actors park, or may be about to. */
    boolean mayPark() {
        return mayPark.get();
    }

    boolean parks() {
        return parks;
    }

    void started(LocalActor<?> actor) {
        counters.started.increment();
        aggregator.dirty(actor);
    }

    // Counted before PostStop, so that whoever hears of that sees the figures too.
    void stopping(LocalActor<?> actor, long pathHash, boolean collected) {
        counters.ended.increment();
        if (collected) {
            counters.collected.increment();
        } else if (actor.collectable) {
            observer.stopping();
        }
        collectedPaths.ended(actor.path(), pathHash, collected);
    }

    void stopped(LocalActor<?> actor, boolean hasReported) {
        Guard guard = actor.guard();
        if (guard != null) {
            guard.settle();
            guard.awaitConsentFor(null);
        }
        if (actor.leasesIfAny() != null) {
            exposures.set(actor, false);
        }
        aggregator.stopped(actor, hasReported);
        if (actor.timed) {
            counters.latencies.record(Latencies.now() - actor.changedAt);
        }
        if (actor.isCondemned()) {
            counters.finished.increment();
        }
    }

    void warnOnce(LocalActor<?> actor, BlindSpot spot, String consequence) {
        if (warned.add(spot.field() + consequence)) {
            Problems.blind(actor.path(), spot, consequence);
        }
    }

    public ActorSystem<?> system() {
        return system;
    }

    public Settings settings() {
        return settings;
    }

    public Counters counters() {
        return counters;
    }

    public CollectedPaths collectedPaths() {
        return collectedPaths;
    }

    public Roots roots() {
        return roots;
    }

    public Aggregator aggregator() {
        return aggregator;
    }

    public Peers peers() {
        return peers;
    }

    public Observer observer() {
        return observer;
    }

    public int exposedActors() {
        return exposures.size();
    }

    SpawnThrottle throttle() {
        return throttle;
    }

    Unreachables unreachables() {
        return unreachables;
    }

    public Guards guards() {
        return guards;
    }

    Predicate<Class<?>> mayHandlePostStop() {
        return mayHandlePostStop;
    }

    Tracer tracer() {
        return tracer;
    }

    Exposures exposures() {
        return exposures;
    }

    public ActorRef deadLetters() {
        return system.classicSystem().deadLetters();
    }
}
