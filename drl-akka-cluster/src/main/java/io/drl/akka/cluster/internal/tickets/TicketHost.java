package io.drl.akka.cluster.internal.tickets;

import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.protocol.NodeMessage;
import org.jspecify.annotations.Nullable;

/** What {@link Tickets} needs of the world. */
public interface TicketHost {
    NodeId self();

    /** Sends on the reliable stream, behind all that was sent to that node before. Any thread may call this. */
    void send(NodeId to, NodeMessage message);

    /** A lease for the local actor at a path, or null if it needs none or is gone. */
    @Nullable
    Lease lease(String path);

    /** Runs the action, if at all, once the application's messages to that node so far are delivered or lost. */
    void flush(NodeId node, Runnable action);

    /** Whether that node has said that it counts leases. */
    boolean counts(NodeId node);

    /** Whether a reference may have escaped from a removed node with no word. */
    boolean mayHaveEscaped(NodeId removed);

    /** Tells that this program lets references escape on other nodes than their actors'. */
    void escapesHappen();

    /** Tells that another node has given back the leases of so many references. */
    void repaid(int leases);
}
