package io.drl.akka.cluster.internal.protocol;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Outbox;
import io.drl.akka.internal.protocol.Shard;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a {@link Node} needs of the world. As an {@link Outbox} it takes controls for local and remote actors. */
public interface Host extends Outbox {
    NodeId self();

    /** The aggregator's current shard. */
    Shard shard();

    /** The node that a name belongs to. {@link ActorName#OUTSIDE} belongs to this one. */
    NodeId home(ActorName name);

    /**
     * The name under which {@code home} owns the refobs that {@code origin} sends there, until it has passed them on
     * to their recipients. It is a root, and remote unless {@code home} is this node.
     */
    ActorName relay(NodeId origin, NodeId home);

    /** The origin of a {@link #relay}, or null for any other name. */
    @Nullable
    NodeId origin(ActorName name);

    /** Sends a message behind all earlier ones for that node, the controls for its actors included. */
    void send(NodeId to, NodeMessage message);

    /** Whether what was sent to that node has long gone unanswered. */
    boolean isStalled(NodeId node);

    /** Whether that node is known to read more than release 0.1.0 does. */
    boolean hasGreeted(NodeId node);

    /** Whether that node has leases here, which wait for its write-off. */
    default boolean lendsTo(NodeId node) {
        return false;
    }

    /** Gives each node that has leases here, or is owed word of tickets. */
    default void forEachOpenAccount(Consumer<NodeId> action) {}

    /** Makes a remote name {@link ActorName#isStopped stopped}. */
    void markStopped(ActorName remote, boolean collected);

    /** Whether this local actor is flagged, or was when it stopped. */
    boolean wasCollected(ActorName local);

    /** Tells that nothing more is taken from this node, or sent to it. */
    void fenced(NodeId node);

    /** Makes the names of this node, and the relays from it, {@link ActorName#isLost lost}. */
    void markLost(NodeId node);

    /**
     * Freezes all of these local members, or none if one of them or of the spared has changed since the given snapshot.
     * A frozen actor takes no turn and keeps its mail. If it is stopped, it ends as a collected one.
     *
     * @return those that have changed, each of which takes a new snapshot
     */
    List<ActorName> freeze(List<NodeMessage.Member> members, List<NodeMessage.Member> spared);

    /** Lets those of these local actors that are frozen run again, and has all take a new snapshot. */
    void thaw(List<ActorName> actors);

    /** Flags frozen local actors as condemned, which is final. */
    void flag(List<ActorName> frozen);

    /** Stops flagged local actors. */
    void selfDestruct(List<ActorName> flagged);

    /** Has a local actor count messages from an owner as received, though they never come. */
    void countLost(ActorName recipient, ActorName counter, long messages);
}
