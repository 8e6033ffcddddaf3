package io.drl.akka.cluster.internal.wire;

import akka.actor.DeadLetterSuppression;
import io.drl.akka.cluster.internal.protocol.NodeId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One Artery message from one node's gateway to another's. */
public sealed interface Frame {
    NodeId from();

    /** A node ignores frames that were meant for an earlier one at its address. */
    NodeId to();

    /**
     * An application message.
     *
     * @param promise the path of the temporary actor that is to get it, if it answers one of the recipient's asks
     * @param posthumous whether a collected actor sent it from {@code PostStop}
     * @param payload the user's message, or {@link Unreadable}
     */
    record Letter(
            NodeId from,
            NodeId to,
            long number,
            WireName.Actor recipient,
            WireName.@Nullable Actor counter,
            List<WireName.Actor> carried,
            @Nullable String promise,
            boolean posthumous,
            Object payload)
            implements Frame {
        @Override
        public String toString() {
            return "Letter(" + payload.getClass().getName() + " to " + recipient.path() + ")";
        }
    }

    /** Stands for a payload that its serializer could not read. */
    record Unreadable(String manifest, Throwable cause) {}

    /** A piece of the stream of batches. A batch may take several. */
    @SuppressWarnings("ArrayRecordComponent")
    record Chunk(NodeId from, NodeId to, long number, boolean endsBatch, byte[] bytes)
            implements Frame, DeadLetterSuppression {}

    /** The chunks up to this number have come. */
    record Ack(NodeId from, NodeId to, long upTo) implements Frame, DeadLetterSuppression {}
}
