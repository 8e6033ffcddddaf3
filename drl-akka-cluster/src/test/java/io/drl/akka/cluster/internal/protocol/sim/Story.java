package io.drl.akka.cluster.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Turn;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.List;
import java.util.function.Consumer;

/** Three nodes for a scripted story, and the moves that many stories share. */
class Story {
    final Cluster cluster;
    final Wires wires;
    final SimNode a;
    final SimNode b;
    final SimNode c;

    Story() {
        this(Sabotage.NONE);
    }

    Story(Sabotage sabotage) {
        cluster = new Cluster(sabotage);
        wires = cluster.wires;
        a = cluster.start();
        b = cluster.start();
        c = cluster.start();
    }

    /** A running child of the node's root, which holds it. */
    SimActor spawn(SimNode node, String label) {
        SimActor child = cluster.wake(node.root()).spawn(label);
        cluster.receive(child);
        return child;
    }

    /** One root sends another a refob, and releases its own. */
    Message pass(SimNode from, SimNode to, SimActor target) {
        Turn turn = cluster.introduce(from, to);
        Message letter = turn.send(to.root(), target);
        turn.release(target);
        return letter;
    }

    /** An actor on one node that only the root of another holds, with nothing under way. */
    SimActor lend(SimNode home, SimNode holder, String label) {
        SimActor target = spawn(home, label);
        pass(home, holder, target);
        cluster.settle();
        return target;
    }

    /** Has a root that holds these actors make each hold the next, and the last the first. */
    void link(SimNode holder, List<SimActor> ring) {
        Turn turn = cluster.wake(holder.root());
        for (int i = 0; i < ring.size(); i++) {
            turn.send(ring.get(i), ring.get((i + 1) % ring.size()));
        }
    }

    void release(SimNode holder, List<SimActor> targets) {
        targets.forEach(cluster.wake(holder.root())::release);
    }

    /** A garbage cycle of an actor on a and one on b. Node a has both snapshots, and its next step is a verdict. */
    List<SimActor> pairAboutToBeJudged() {
        return pairAboutToBeJudged(List.of());
    }

    /** The same, where the actor on b also holds these roots. */
    List<SimActor> pairAboutToBeJudged(List<SimActor> roots) {
        List<SimActor> pair = List.of(spawn(a, "x"), lend(b, a, "y"));
        link(a, pair);
        roots.forEach(root -> cluster.introduce(a, cluster.home(root)).send(pair.get(1), root));
        cluster.settle();
        dropUntilJudged(pair);
        return pair;
    }

    /** A turn of an actor that the root of a holds. */
    Turn turnOf(SimActor actor) {
        Message message = cluster.wake(a.root()).send(actor);
        return actor.node == a.index ? cluster.receive(message) : cluster.deliver(message);
    }

    /** Has the root of a release a ring whose second member is on b, so that a is the first to know it for garbage. */
    void dropUntilJudged(List<SimActor> ring) {
        SimActor y = ring.get(1);
        turnOf(y).pin();
        cluster.stuck.add(y);
        release(a, ring);
        cluster.settle();
        cluster.stuck.clear();
        cluster.wake(y).unpin();
        cluster.report(y);
        b.step(Integer.MAX_VALUE);
        wires.deliverAll(packet -> packet.to() == a);
    }

    /** Checks that the target stays while a root holds it, and goes with nothing left once that lets go. */
    void assertStaysUntilReleased(SimNode holder, SimActor target) {
        cluster.drain();
        assertThat(target.isCollected()).isFalse();
        release(holder, List.of(target));
        cluster.drain();
        assertThat(target.isCollected()).isTrue();
    }

    static void isUnsafeOnlyWith(Sabotage sabotage, Consumer<Story> story) {
        story.accept(new Story());
        assertThatExceptionOfType(Violation.class)
                .isThrownBy(() -> story.accept(new Story(sabotage)))
                .extracting(Violation::kind)
                .isEqualTo(Violation.Kind.SAFETY);
    }
}
