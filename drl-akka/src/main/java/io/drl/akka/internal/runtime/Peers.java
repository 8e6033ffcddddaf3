package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import akka.actor.ExtendedActorSystem;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The other nodes. The cluster module supplies this; the defaults are those of a node that is alone. The aggregator's
 * thread calls every method but {@link #start}, {@link #root} and those for reports.
 */
public interface Peers {
    Peers NONE = new Peers() {};

    /** The service that the cluster module registers. */
    interface Provider {
        /** The peers of this collector, which is still being built: keep it, and use it from {@link #start} on. */
        Peers create(Collector collector);
    }

    static Peers load(Collector collector) {
        ExtendedActorSystem system = (ExtendedActorSystem) collector.system().classicSystem();
        if (!system.settings().HasCluster()) {
            return NONE;
        }
        return ServiceLoader.load(Provider.class, system.dynamicAccess().classLoader())
                .findFirst()
                .map(provider -> provider.create(collector))
                .orElse(NONE);
    }

    default void start() {}

    /** What {@code Refob.root} sends to, for a reference to another node. */
    default <T> Target<T> root(ActorRef remote) {
        throw Problems.needsClusterModule(remote.path());
    }

    /** The shard has taken a local actor's snapshot. */
    default void reported(Snapshot snapshot) {}

    /** The shard has learnt that a local actor has stopped. */
    default void stopped(LocalActor<?> actor) {}

    /** The local members of a set that spans nodes are flagged. This has the others flagged, then stops ours. */
    default void condemned(List<ActorName> members) {
        throw new IllegalStateException("A node with no peers has no remote snapshots");
    }

    /** The aggregator has failed, and has a new, empty shard. */
    default void shardReplaced() {}

    /** Does the work that is due, and gives the nanoseconds until more is, or {@link Long#MAX_VALUE}. */
    default long step() {
        return Long.MAX_VALUE;
    }

    /** Whether nothing is being sent or awaited. */
    default boolean isSettled() {
        return true;
    }

    // For reports, from any thread.

    /** The state of each other node. */
    default List<PeerState> states() {
        return List.of();
    }

    /** The node of a remote actor, as text that differs for each run of it. */
    default String home(ActorName remote) {
        return "";
    }

    /** What is wrong with the node that this owner depends on, as a sentence that names it, or null. */
    default @Nullable String trouble(ActorName owner) {
        return null;
    }

    /** Asks the node of this remote actor. The result fails within seconds if no answer comes. */
    default CompletableFuture<Inquiry.Answer> ask(ActorName remote, Inquiry inquiry) {
        throw new IllegalStateException("A node with no peers knows no remote actors");
    }
}
