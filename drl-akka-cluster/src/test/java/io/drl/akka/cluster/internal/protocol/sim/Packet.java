package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.sim.Message;
import java.util.List;

/** Something on the wire from one node to another. */
record Packet(SimNode from, SimNode to, Content content) {
    /** The kinds of frame. */
    sealed interface Content permits Letter, Batch, Ack, Flush, FlushAck, PlainMail.Plain {}

    record Letter(long number, Message message) implements Content {}

    record Batch(long number, List<NodeMessage> messages) implements Content {}

    record Ack(long upTo) implements Content {}

    /** The marker behind the plain messages up to this number. */
    record Flush(long upTo, Runnable action) implements Content {}

    record FlushAck(Runnable action) implements Content {}

    /** These have a lane of their own, so the collector's frames overtake them with no fault. */
    boolean isPlain() {
        return content instanceof PlainMail.Plain || content instanceof Flush;
    }

    boolean isOn(SimNode origin, SimNode destination) {
        return from == origin && to == destination;
    }
}
