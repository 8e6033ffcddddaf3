package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Where the searches of a cluster begin. {@code exhaustive-search.md} describes them. */
enum ClusterStart {
    LENT(3) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            lend(nodes.get(0), nodes.get(1), "x");
            cluster.introduce(nodes.get(1), nodes.get(2));
        }
    },
    LENT_TO_ONE(2) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            lend(nodes.get(0), nodes.get(1), "x");
        }
    },
    ABANDONED(2) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            lend(nodes.get(0), nodes.get(1), "x");
            nodes.get(1).connection(nodes.get(0)).abandon();
        }
    },
    JOINING(2) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            lend(nodes.get(0), nodes.get(1), "x");
            cluster.introduce(nodes.get(1), cluster.join());
        }
    },
    PAIR(2) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            ring(cluster, nodes, (turn, next) -> {});
        }
    },
    PAIR_WITH_LAST_WORDS(2) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            cluster.lastWords = true;
            ring(cluster, nodes, (turn, next) -> {});
        }
    },
    WATCHING_PAIR(2) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            ring(cluster, nodes, Turn::watch);
        }
    },
    RING(3) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            ring(cluster, nodes, (turn, next) -> {});
        }
    },
    LEASED(3) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            lease(cluster, nodes.get(0), nodes.get(1));
        }
    },
    FORWARDED_TWICE(4) {
        @Override
        void arrange(Cluster cluster, List<SimNode> nodes) {
            lease(cluster, nodes.get(0), nodes.get(1));
            for (int from = 1; from <= 2; from++) {
                cluster.wires.deliver(
                        FreeReferences.forward(nodes.get(from).heap.held().get(0), nodes.get(from + 1)));
            }
            FreeFaults.crash(nodes.get(2));
        }
    };

    private final int size;

    ClusterStart(int size) {
        this.size = size;
    }

    abstract void arrange(Cluster cluster, List<SimNode> nodes);

    Cluster build(Sabotage sabotage) {
        Cluster cluster = new Cluster(sabotage);
        for (int i = 0; i < size; i++) {
            cluster.start();
        }
        cluster.greetAll();
        arrange(cluster, List.copyOf(cluster.nodes));
        return cluster;
    }

    /** An actor that only the holder's root holds. */
    private static SimActor lend(SimNode home, SimNode holder, String label) {
        Cluster cluster = home.cluster;
        SimActor actor = cluster.wake(home.root()).spawn(label);
        if (home != holder) {
            Turn turn = cluster.introduce(home, holder);
            turn.send(holder.root(), actor);
            turn.release(actor).release(holder.root());
        }
        cluster.settle();
        return actor;
    }

    /** One actor on each of these nodes, which holds the next. Only the last one's timer keeps them. */
    private static void ring(Cluster cluster, List<SimNode> homes, BiConsumer<Turn, SimActor> withNext) {
        SimNode first = homes.get(0);
        List<SimActor> ring = new ArrayList<>();
        homes.forEach(home -> ring.add(lend(home, first, "x" + ring.size())));
        for (int i = 0; i < ring.size(); i++) {
            SimActor next = ring.get((i + 1) % ring.size());
            Message message = cluster.wake(first.root()).send(ring.get(i), next);
            withNext.accept(i == 0 ? cluster.receive(message) : cluster.deliver(message), next);
        }
        SimActor root = first.root();
        SimActor last = ring.get(ring.size() - 1);
        cluster.deliver(cluster.wake(root).send(last)).pin();
        cluster.stuck.add(last);
        ring.forEach(cluster.wake(root)::release);
        cluster.settle();
        cluster.stuck.clear();
    }

    /** An actor that only a plain reference on the holder keeps. */
    private static void lease(Cluster cluster, SimNode home, SimNode holder) {
        SimActor actor = lend(home, home, "x");
        Turn turn = cluster.wake(home.root());
        Reference reference = home.heap.expose(turn, actor, false);
        turn.release(actor);
        FreeReferences.forward(reference, holder);
        cluster.settle();
    }
}
