package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.sim.Message;
import java.util.List;

/** Something on the wire from one node to another. */
record Packet(SimNode from, SimNode to, Content content) {
    /** The kinds of frame. */
    sealed interface Content {}

    record Letter(long number, Message message) implements Content {}

    record Batch(long number, List<NodeMessage> messages) implements Content {}

    record Ack(long upTo) implements Content {}

    boolean isOn(SimNode origin, SimNode destination) {
        return from == origin && to == destination;
    }
}
