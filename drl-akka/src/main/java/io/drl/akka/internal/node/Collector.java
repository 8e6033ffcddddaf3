package io.drl.akka.internal.node;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import io.drl.akka.Untraced;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.actor.Turn;
import io.drl.akka.internal.aggregate.Aggregator;
import io.drl.akka.internal.aggregate.FullPass;
import io.drl.akka.internal.bridge.AkkaSystem;
import io.drl.akka.internal.context.OutsideSpawns;
import io.drl.akka.internal.context.Roots;
import io.drl.akka.internal.context.Services;
import io.drl.akka.internal.detect.Observer;
import io.drl.akka.internal.lease.Guards;
import io.drl.akka.internal.lease.HandOuts;
import io.drl.akka.internal.lease.Leasing;
import io.drl.akka.internal.lookup.ClassScan;
import io.drl.akka.internal.metrics.CollectedPaths;
import io.drl.akka.internal.metrics.Counters;
import io.drl.akka.internal.settings.KnownKeys;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The extension, which wires one actor system's collector together. Any thread may use it. */
@Untraced
public final class Collector implements Extension {
    private static final ExtensionId<Collector> ID = new ExtensionId<>() {
        @Override
        public Collector createExtension(ActorSystem<?> system) {
            RuntimeCheck.require();
            return new Collector(system);
        }
    };

    private final LocalNode node;
    private final Leasing leasing;
    private final Aggregator aggregator;
    private final Services services;
    private final Roots roots;
    private final OutsideSpawns outsideSpawns;
    private final @Nullable Peers peers;

    private Collector(ActorSystem<?> system) {
        ClassLoader loader =
                ((ExtendedActorSystem) system.classicSystem()).dynamicAccess().classLoader();
        KnownKeys.check(system.settings().config(), KnownKeys.defaults(loader));
        Settings settings = Settings.from(system.settings().config());
        node = new LocalNode(new AkkaSystem(system), settings);
        ClassScan scan = new ClassScan(loader, settings.setupAll().ignoredLookUps(), system.name() + "-drl-scan");
        leasing = new Leasing(node, scan, this::visitAll);
        node.forwardThrough(leasing.transits());
        aggregator = new Aggregator(node, this::allRoots, leasing::waitsForJvm);
        services = new Services(
                node, leasing, new Guards(leasing, aggregator::activity), new Observer(node.counters()), aggregator);
        roots = new Roots(services);
        outsideSpawns = new OutsideSpawns(services);
        if (settings.mode() != Mode.OFF) {
            new DeadLetters(node.counters(), node.collectedPaths()).listen(system);
        }
        peers = Peers.provider(system).map(provider -> provider.create(this)).orElse(null);
        if (peers != null) {
            node.join(peers.roots());
            aggregator.join(peers.exchange());
            peers.start();
        }
        if (settings.mode() != Mode.OFF) {
            HandOuts.cover(system, peers == null ? HandOuts.ALONE : peers.references());
        }
        system.getWhenTerminated().thenRun(aggregator::shutDown);
        system.getWhenTerminated().thenRun(leasing::shutDown);
        system.getWhenTerminated().thenRun(Turn::forgetThreads);
        system.getWhenTerminated().thenRun(RecordCaches::displace);
    }

    public static Collector of(ActorSystem<?> system) {
        return ID.apply(system);
    }

    private void visitAll() {
        aggregator.execute(() -> aggregator.actors().forEach(LocalActor::touch));
    }

    private List<LocalActor<?>> allRoots() {
        return roots.all();
    }

    /** Runs a full pass, and returns when its garbage has stopped. */
    public void collectNow() {
        if (settings().mode() != Mode.OFF) {
            services.guards().awaitScan(aggregator::isRunning);
            leasing.exposures().endUnreachableLeases();
            new FullPass(aggregator, counters()).run();
        }
    }

    public LocalNode node() {
        return node;
    }

    public ActorSystem<?> system() {
        return node.system();
    }

    public Settings settings() {
        return node.settings();
    }

    public Counters counters() {
        return node.counters();
    }

    public CollectedPaths collectedPaths() {
        return node.collectedPaths();
    }

    public Leasing leasing() {
        return leasing;
    }

    public Roots roots() {
        return roots;
    }

    public OutsideSpawns outsideSpawns() {
        return outsideSpawns;
    }

    public Aggregator aggregator() {
        return aggregator;
    }

    public Observer observer() {
        return services.observer();
    }

    public int exposedActors() {
        return leasing.exposures().size();
    }

    /** Null outside a cluster. */
    public @Nullable Peers peers() {
        return peers;
    }

    public PeerReports peerReports() {
        return peers == null ? PeerReports.NONE : peers.reports();
    }
}
