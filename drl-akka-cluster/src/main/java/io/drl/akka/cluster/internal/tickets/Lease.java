package io.drl.akka.cluster.internal.tickets;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.internal.protocol.Escape;

/** A reference that keeps its actor for as long as it is reachable on this node. */
public interface Lease {
    /** The actor's node. */
    NodeId home();

    /** The reference's path, with its uid and no address. */
    String path();

    /** The other node is done with it, and its last messages through the reference have arrived. */
    default void repaid() {}

    /** Keeps the actor for good, because of what happened on or to the node at that address. */
    void escape(Escape escape, String address);
}
