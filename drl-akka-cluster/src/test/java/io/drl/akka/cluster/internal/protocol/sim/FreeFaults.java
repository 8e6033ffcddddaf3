package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.search.Move;
import java.util.List;

/** One fault of the given kinds, at any moment and in any place, for a search. */
final class FreeFaults {
    enum Fault {
        /** A node stops and is removed. Of what it had sent, any lane may lose its rest. */
        CRASH,
        /** A node is removed and runs on. */
        DOWN,
        LOSE,
        REPEAT,
        /** A packet gets ahead of those before it. */
        OVERTAKE,
        FAIL_AGGREGATOR
    }

    /** A packet in a trace. */
    private record Described(Packet packet) {
        @Override
        public String toString() {
            return packet.content().getClass().getSimpleName() + " from " + packet.from() + " to " + packet.to();
        }
    }

    private final Cluster cluster;
    private List<Fault> possible;

    FreeFaults(Cluster cluster, List<Fault> possible) {
        this.cluster = cluster;
        this.possible = possible;
    }

    static Object describe(Packet packet) {
        return new Described(packet);
    }

    /** Crashes a node, with what it has sent still on its way. */
    static void crash(SimNode node) {
        node.cluster.crash(node);
        node.cluster.remove(node);
    }

    void addMoves(List<Move> moves) {
        Wires wires = cluster.wires;
        for (SimNode node : cluster.nodes) {
            if (!node.removed) {
                offer(moves, Fault.CRASH, node, () -> crash(node));
                offer(moves, Fault.DOWN, node, () -> cluster.remove(node));
                offer(moves, Fault.FAIL_AGGREGATOR, node, node::failAggregator);
            }
        }
        for (Packet packet : wires.packets) {
            if (!wires.firstOnTheWayOf(packet).equals(packet)) {
                offer(moves, Fault.OVERTAKE, describe(packet), () -> wires.deliver(packet));
                continue;
            }
            offer(moves, Fault.LOSE, describe(packet), () -> wires.lose(packet));
            offer(moves, Fault.REPEAT, describe(packet), () -> wires.repeat(packet));
            if (packet.from().crashed) {
                moves.add(Move.optional(() -> loseLane(packet), describe(packet), "is lost, with all behind it"));
            }
        }
    }

    private void loseLane(Packet first) {
        List.copyOf(cluster.wires.packets).stream()
                .filter(packet -> packet.isOn(first.from(), first.to()) && packet.isPlain() == first.isPlain())
                .forEach(cluster.wires::lose);
    }

    private void offer(List<Move> moves, Fault fault, Object place, Runnable action) {
        if (possible.contains(fault)) {
            moves.add(Move.optional(
                    () -> {
                        possible = List.of();
                        action.run();
                    },
                    fault,
                    place));
        }
    }
}
