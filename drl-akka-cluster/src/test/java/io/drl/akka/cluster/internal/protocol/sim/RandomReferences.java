package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.sim.PlainMail.Reading;
import io.drl.akka.internal.protocol.sim.Dice;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import io.drl.akka.internal.protocol.sim.Turn;
import java.util.ArrayList;
import java.util.List;

/** What the program of one execution does with plain references and forwarders. */
final class RandomReferences {
    private static final int MOST_ACTORS = 24;

    private final Cluster cluster;
    private final Dice dice;

    /** Few executions let references escape, since an actor that stays for good tests nothing more. */
    private final boolean careless;

    private final boolean mixedVersions;

    RandomReferences(Cluster cluster, Dice dice) {
        this.cluster = cluster;
        this.dice = dice;
        this.careless = dice.oneIn(4);
        this.mixedVersions = dice.oneIn(6);
        cluster.storesReferences = careless && dice.oneIn(2);
        cluster.nodes.forEach(this::onJoin);
        if (!dice.oneIn(4)) {
            cluster.greetAll();
        }
    }

    void onJoin(SimNode node) {
        node.ledger.countsLeases = !mixedVersions || !dice.oneIn(3);
    }

    /** The actor may expose a refob, or be the one that a forwarder's message is for. */
    void onTurn(Turn turn) {
        Heap heap = cluster.home(turn.self).heap;
        if (dice.oneIn(4)) {
            SimActor target = turn.self.state.isEmpty() || dice.oneIn(4) ? turn.self : dice.pick(turn.self.state);
            if (heap.canExpose(target)) {
                heap.expose(turn, target, dice.oneIn(2));
                if (target != turn.self && dice.oneIn(2)) {
                    turn.release(target);
                }
            }
        }
        for (Reference reference : heap.held()) {
            if (reference.isRefob && dice.oneIn(3)) {
                heap.take(turn, reference);
                // A router may give it to others too.
                if (!dice.oneIn(4)) {
                    heap.drop(reference);
                }
            }
        }
    }

    /** Does one thing with a reference that the node holds, or makes one. */
    void act(SimNode node) {
        List<Reference> held = node.heap.held();
        if (held.isEmpty()) {
            if (dice.oneIn(3)) {
                lendNewActor(node);
            }
            return;
        }
        Reference reference = dice.pick(held);
        switch (dice.between(0, 9)) {
            case 0, 1, 2, 3 -> pass(reference, held);
            case 4, 5 -> tell(reference);
            case 6 -> {
                if (careless) {
                    node.heap.store(reference);
                }
            }
            case 7 -> giveToRoot(reference);
            default -> {}
        }
        if (!dice.oneIn(3) && (!reference.isRefob || reference.taken || careless)) {
            node.heap.drop(reference);
            if (dice.oneIn(2)) {
                node.heap.collect(any -> true);
            }
        }
    }

    /** An actor that nothing but references keeps, so that a lease which ends too soon shows. */
    void lendNewActor(SimNode node) {
        if (node.ledger.countsLeases && node.root().stage == Stage.RUNNING && cluster.actors.size() < MOST_ACTORS) {
            Turn turn = cluster.wake(node.root());
            SimActor child = turn.spawn("a" + cluster.actors.size());
            Reference reference = node.heap.expose(turn, child, dice.oneIn(3));
            turn.release(child);
            cluster.receive(child);
            pass(reference, List.of(reference));
            if (!reference.isRefob || reference.taken) {
                node.heap.drop(reference);
            }
        }
    }

    /**
     * Hurries one of a node's references through others, of which the last may be cut off from the home. Gives the nodes
     * that passed it on. Chance would seldom get so far ahead of the holds.
     */
    List<SimNode> relay(SimNode first) {
        List<SimNode> forwarders = new ArrayList<>();
        SimNode node = first;
        Reference reference = node.heap.held().isEmpty() ? null : dice.pick(node.heap.held());
        for (int left = dice.between(1, 3); left > 0 && reference != null; left--) {
            SimNode home = cluster.home(reference.target);
            List<SimNode> others = new ArrayList<>(cluster.nodes);
            others.removeAll(List.of(node, home));
            others.removeAll(forwarders);
            if (others.isEmpty()) {
                break;
            }
            SimNode next = dice.pick(others);
            if (left == 1 && dice.oneIn(2)) {
                cluster.wires.cut(next, home);
            }
            List<Reference> before = next.heap.held();
            Packet packet = cluster.plainMail.send(node, next.root(), List.of(reference), Reading.RESOLVED);
            node.heap.drop(reference);
            cluster.wires.deliverAll(other -> other.isPlain() && other.isOn(packet.from(), packet.to()));
            forwarders.add(node);
            node = next;
            reference = next.heap.held().stream()
                    .filter(each -> !before.contains(each))
                    .reduce(null, (earlier, later) -> later);
        }
        return forwarders;
    }

    private void pass(Reference reference, List<Reference> held) {
        Reference other = dice.pick(held);
        SimActor recipient = !other.isRefob && dice.oneIn(4)
                ? other.target
                : dice.pick(cluster.nodes).root();
        if (recipient.node != reference.node.index) {
            List<Reference> carried = new ArrayList<>(List.of(reference));
            if (other != reference && dice.oneIn(3)) {
                carried.add(other);
            }
            Reading reading = careless && dice.oneIn(4) ? dice.pick(List.of(Reading.values())) : Reading.RESOLVED;
            cluster.plainMail.send(reference.node, recipient, carried, reading);
        }
    }

    private void tell(Reference reference) {
        if (reference.isRefob) {
            giveToRoot(reference);
        } else if (reference.claim != null) {
            cluster.plainMail.send(reference.node, reference.target, List.of(), Reading.RESOLVED);
        } else {
            cluster.sendFromOutside(reference.target);
        }
    }

    private void giveToRoot(Reference reference) {
        SimNode node = reference.node;
        if (reference.isRefob && node.root().stage == Stage.RUNNING) {
            node.heap.take(cluster.wake(node.root()), reference);
        }
    }

    /** Drops every reference. Most refobs count as delivered, so that their actors have to go. */
    void dropAll() {
        for (SimNode node : cluster.nodes) {
            for (Reference reference : node.heap.held()) {
                reference.taken |= !careless;
                node.heap.drop(reference);
            }
        }
    }
}
