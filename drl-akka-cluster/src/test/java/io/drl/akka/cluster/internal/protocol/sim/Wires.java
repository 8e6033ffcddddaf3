package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.Outbound;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Message;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The network between nodes. It keeps order and loses nothing, unless it is told to. */
final class Wires {
    private final Cluster cluster;
    private final Log log;

    /** Oldest first. */
    final List<Packet> packets = new ArrayList<>();

    private final Set<List<SimNode>> cuts = new HashSet<>();

    /** Whether a packet has ever overtaken another on its link, or been sent twice. */
    boolean reordered;

    Wires(Cluster cluster) {
        this.cluster = cluster;
        this.log = cluster.log;
    }

    Packet send(SimNode from, SimNode to, Packet.Content content) {
        Packet packet = new Packet(from, to, content);
        packets.add(packet);
        return packet;
    }

    /** Holds up all that goes one way. */
    void cut(SimNode from, SimNode to) {
        log.add("the way from", from, "to", to, "is cut");
        cuts.add(List.of(from, to));
    }

    void isolate(SimNode node) {
        for (SimNode other : cluster.nodes) {
            if (other != node) {
                cut(node, other);
                cut(other, node);
            }
        }
    }

    void heal() {
        log.add("the network is whole");
        cuts.clear();
    }

    boolean isCut(Packet packet) {
        return !cuts.isEmpty() && cuts.contains(List.of(packet.from(), packet.to()));
    }

    /** Delivers, in order, what is on these ways and not held up. */
    boolean deliverAll(Predicate<Packet> which) {
        List<Packet> due = new ArrayList<>();
        packets.removeIf(packet -> !isCut(packet) && which.test(packet) && due.add(packet));
        due.forEach(this::arrive);
        return !due.isEmpty();
    }

    /** The oldest packet on the same way and lane as this one. */
    Packet firstOnTheWayOf(Packet any) {
        return packets.stream()
                .filter(packet -> packet.isOn(any.from(), any.to()) && packet.isPlain() == any.isPlain())
                .findFirst()
                .orElseThrow();
    }

    /** The packet that carries a message. */
    Packet of(Message message) {
        return packets.stream()
                .filter(packet -> packet.content() instanceof Packet.Letter letter && letter.message() == message)
                .findFirst()
                .orElseThrow();
    }

    /** Delivers one packet, ahead of any others. */
    void deliver(Packet packet) {
        Packet first = firstOnTheWayOf(packet);
        if (!first.equals(packet) && !packet.isPlain()) {
            reordered = true;
            log.cover(ClusterEvent.LETTER_OVERTAKEN, first.content() instanceof Packet.Letter);
        }
        packets.remove(packet);
        arrive(packet);
    }

    void lose(Packet packet) {
        packets.remove(packet);
        if (packet.content() instanceof Packet.Letter letter) {
            cluster.letters.lost(letter.message());
        } else if (packet.content() instanceof PlainMail.Plain message) {
            cluster.plainMail.lost(message);
        }
        log.cover(LeaseEvent.FLUSH_LOST, packet.content() instanceof Packet.Flush);
    }

    /** Sends a packet again. Nothing could tell a plain message or an unnumbered letter from its copy, and Artery makes none. */
    void repeat(Packet packet) {
        boolean unnumbered = packet.content() instanceof PlainMail.Plain
                || (packet.content() instanceof Packet.Letter letter && letter.number() == Outbound.UNNUMBERED);
        if (!unnumbered) {
            packets.add(packet);
            reordered = true;
        }
    }

    private void arrive(Packet packet) {
        SimNode to = packet.to();
        if (packet.content() instanceof Packet.Letter letter) {
            cluster.letters.arrive(packet.from(), to, letter);
        } else if (packet.content() instanceof PlainMail.Plain message) {
            cluster.plainMail.arrive(message);
        } else if (to.crashed) {
            return;
        } else if (packet.content() instanceof Packet.Flush flush) {
            cluster.plainMail.arrive(packet.from(), to, flush);
        } else if (packet.content() instanceof Packet.FlushAck ack) {
            to.later(ack.action());
        } else {
            to.connection(packet.from()).receive(packet.content());
        }
    }
}
