package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.sim.Dice;
import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.RandomBehavior;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import io.drl.akka.internal.protocol.sim.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Drops a ring across nodes, and stops parents and loses nodes during its verdict, which chance would seldom do. */
final class Ambush {
    private static final int ROUNDS = 24;

    private final Cluster cluster;
    private final Dice dice;
    private final RandomBehavior behavior;
    private final Consumer<SimNode> loseNode;

    Ambush(Cluster cluster, Dice dice, RandomBehavior behavior, Consumer<SimNode> loseNode) {
        this.cluster = cluster;
        this.dice = dice;
        this.behavior = behavior;
        this.loseNode = loseNode;
    }

    /** It needs a new cluster. */
    void play() {
        List<SimActor> ring = dropRing();
        int calm = dice.between(2, 8);
        for (int round = 0; round < ROUNDS && !ring.stream().allMatch(SimActor::isStopped); round++) {
            cluster.now += 2;
            for (SimNode node : cluster.nodes) {
                if (!node.crashed && !dice.oneIn(4)) {
                    work(node);
                }
                if (ring.stream().anyMatch(cluster::isFrozen) ? dice.oneIn(calm * 2) : dice.oneIn(calm * 10)) {
                    strike(dice.oneIn(2) ? node : dice.pick(cluster.nodes));
                }
            }
            cluster.membership.spread(hearer -> dice.oneIn(2));
        }
    }

    private List<SimActor> dropRing() {
        SimNode first = cluster.nodes.get(0);
        List<SimActor> ring = new ArrayList<>();
        for (SimNode node : cluster.nodes) {
            Turn turn = cluster.introduce(node, first);
            SimActor member = turn.spawn("a" + cluster.actors.size());
            ring.add(member);
            if (node != first) {
                cluster.deliver(turn.send(first.root(), member));
                cluster.wake(node.root()).release(member);
            }
            cluster.receive(member);
        }
        for (int i = 0; i < ring.size(); i++) {
            SimActor next = ring.get((i + 1) % ring.size());
            hand(ring.get(i), next);
            SimActor other = dice.pick(ring);
            if (other != ring.get(i) && dice.oneIn(2)) {
                Turn turn = hand(ring.get(i), other);
                turn.watch(other);
                if (dice.oneIn(2)) {
                    turn.release(other);
                }
            }
            if (dice.oneIn(2)) {
                hand(ring.get(i), first.root());
            }
        }
        ring.forEach(cluster.wake(first.root())::release);
        return ring;
    }

    private Turn hand(SimActor recipient, SimActor target) {
        Message message = cluster.wake(cluster.nodes.get(0).root()).send(recipient, target);
        return recipient.node == 0 ? cluster.receive(message) : cluster.deliver(message);
    }

    private void work(SimNode node) {
        for (SimNode from : cluster.nodes) {
            if (!dice.oneIn(4)) {
                cluster.wires.deliverAll(packet -> packet.isOn(from, node));
            }
        }
        for (Message message : List.copyOf(cluster.network.messages)) {
            if (message.to.node == node.index
                    && cluster.network.messages.contains(message)
                    && cluster.canHandle(message)
                    && dice.oneIn(2)) {
                behavior.onMessage(cluster.receive(message));
            }
        }
        for (SimActor actor : List.copyOf(node.actors)) {
            for (int stages = dice.between(0, 3); stages > 0; stages--) {
                cluster.advanceStop(actor, behavior::onPostStop);
            }
            cluster.report(actor);
        }
        node.step(Integer.MAX_VALUE);
    }

    private void strike(SimNode node) {
        if (!dice.oneIn(3)) {
            loseNode.accept(node);
        } else if (!node.crashed && node.root().stage == Stage.RUNNING) {
            cluster.wake(node.root()).stop();
        }
    }
}
