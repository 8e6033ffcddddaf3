package io.drl.akka.internal.node;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.aggregate.SnapshotExchange;
import io.drl.akka.internal.bridge.Resolver;
import java.util.Optional;
import java.util.ServiceLoader;

/** The other nodes. The cluster module supplies this, with one part for each kind of caller. */
public interface Peers {
    /** The service that the cluster module registers. */
    interface Provider {
        /** The peers of this collector, which is still being built: keep it, and use it from {@link #start} on. */
        Peers create(Collector collector);
    }

    /** The provider, if this system is in a cluster and has the module. */
    static Optional<Provider> provider(ActorSystem<?> typed) {
        ExtendedActorSystem system = (ExtendedActorSystem) typed.classicSystem();
        return system.settings().HasCluster()
                ? ServiceLoader.load(Provider.class, system.dynamicAccess().classLoader())
                        .findFirst()
                : Optional.empty();
    }

    void start();

    LocalNode.RemoteRoots roots();

    SnapshotExchange exchange();

    PeerReports reports();

    /** What becomes of the plain references in messages between nodes. */
    Resolver.Hooks references();
}
