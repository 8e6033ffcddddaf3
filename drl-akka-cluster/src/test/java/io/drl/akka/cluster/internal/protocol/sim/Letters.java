package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.Node;
import io.drl.akka.cluster.internal.protocol.Outbound;
import io.drl.akka.cluster.internal.protocol.Parcel;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Messages between nodes. One keeps its recipient and refobs live for as long as it must still be delivered. */
final class Letters {
    private final Cluster cluster;
    private final Log log;
    private final List<Message> undelivered;
    private final Set<Message> taken = new HashSet<>();
    private final Map<List<SimNode>, Integer> dropped = new HashMap<>();

    Letters(Cluster cluster) {
        this.cluster = cluster;
        this.log = cluster.log;
        this.undelivered = cluster.network.messages;
    }

    void send(Message message) {
        SimNode from = cluster.home(message.from);
        SimNode to = cluster.home(message.to);
        message.inTransit = true;
        int packets = cluster.wires.packets.size();
        boolean sent = from.protocol
                .link(to.id)
                .out()
                .send(
                        new Parcel(from.names.of(message.to), message.from, from.names.of(message.refobs)),
                        number -> cluster.wires.send(from, to, new Packet.Letter(number, message)));
        from.wake();
        log.cover(ClusterEvent.LETTER_WAITS_FOR_A_JOINER, sent && packets == cluster.wires.packets.size());
        if (!sent || from.removed) {
            undelivered.remove(message);
        }
        if (!sent && !from.connection(to).fenced) {
            log.cover(ClusterEvent.LETTER_DROPPED_AT_THE_LIMIT, true);
            if (dropped.merge(List.of(from, to), 1, Integer::sum) > cluster.letterLimit) {
                cluster.leaks(from, to);
            }
        }
    }

    void lost(Message message) {
        if (!taken.contains(message)) {
            log.add(message, "is lost");
            log.cover(ClusterEvent.LETTER_LOST, true);
            undelivered.remove(message);
        }
    }

    /** A watermark has overtaken the letters up to this number that are still on their way. They may be refused. */
    void overtaken(SimNode from, SimNode to, long upTo) {
        for (Packet packet : cluster.wires.packets) {
            if (packet.isOn(from, to)
                    && packet.content() instanceof Packet.Letter letter
                    && letter.message().inTransit
                    && letter.number() != Outbound.UNNUMBERED
                    && letter.number() <= upTo) {
                undelivered.remove(letter.message());
            }
        }
    }

    /** The letters of a removed node may be refused. */
    void removed(SimNode node) {
        undelivered.removeIf(
                message -> message.inTransit && message.kind == Message.Kind.APP && message.from.node == node.index);
    }

    void arrive(SimNode from, SimNode to, Packet.Letter letter) {
        Message message = letter.message();
        if (to.crashed || isBeyondRecovery(from, to, message)) {
            lost(message);
            return;
        }
        boolean fenced = to.connection(from).fenced;
        Node protocol = fenced && cluster.sabotage == Sabotage.NO_FENCE ? to.unfenced() : to.protocol;
        SimActor recipient = message.to.isStopped() || message.to.collected ? null : message.to;
        boolean accepted = protocol.link(from.id)
                .in()
                .arrive(letter.number(), recipient, to.names.of(message.refobs), () -> take(from, to, message));
        if (!message.refobs.isEmpty()) {
            to.wake();
        }
        if (accepted) {
            return;
        }
        log.add(to, "refuses", message);
        if (taken.contains(message)) {
            log.cover(ClusterEvent.REPEATED_LETTER_REFUSED, true);
        } else if (fenced) {
            log.cover(ClusterEvent.LETTER_FROM_A_FENCED_NODE_REFUSED, true);
        } else if (cluster.wires.reordered && !undelivered.contains(message)) {
            log.cover(ClusterEvent.LATE_LETTER_REFUSED, true);
        } else {
            throw new Violation(Violation.Kind.ERROR, message + " is refused though nothing overtook it");
        }
    }

    // A node cannot fence one that was removed before it joined, and that it has never heard of. See faults.md.
    private boolean isBeyondRecovery(SimNode from, SimNode to, Message message) {
        return cluster.membership.isStranger(from, to)
                && (!message.to.isRoot()
                        || message.refobs.stream().anyMatch(target -> target.node == to.index && !target.isRoot()));
    }

    private void take(SimNode from, SimNode to, Message message) {
        log.add(to, "takes", message, "for", message.to);
        if (!taken.add(message)) {
            throw new Violation(Violation.Kind.ERROR, message + " is delivered twice");
        }
        log.cover(ClusterEvent.LETTER_FROM_A_REMOVED_NODE_TAKEN, from.removed);
        cluster.judge.checkArrival(message);
        message.inTransit = false;
        undelivered.remove(message);
        if (message.to.takesMessages()) {
            undelivered.add(message);
        }
    }
}
