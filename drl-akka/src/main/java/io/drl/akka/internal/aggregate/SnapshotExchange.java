package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.List;

/** The other nodes' aggregators, as this one's thread calls them. The defaults are those of a node that is alone. */
public interface SnapshotExchange {
    SnapshotExchange NONE = new SnapshotExchange() {};

    /** The shard has taken a local actor's snapshot. */
    default void reported(Snapshot snapshot) {}

    /** The shard has learnt that a local actor has stopped. */
    default void stopped(LocalActor<?> actor) {}

    /** As {@link io.drl.akka.internal.protocol.Shard.Proposer#propose}. */
    default List<ActorName> propose(List<ActorName> members, List<ActorName> spared) {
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
}
