package io.drl.akka.cluster.internal.protocol.sim;

import static io.drl.akka.cluster.internal.protocol.sim.Story.isUnsafeOnlyWith;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.cluster.internal.protocol.sim.PlainMail.Reading;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Turn;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The cases of {@code leases.md}, each with the step that it needs left out. */
class LeaseStoryTest {
    @Test
    void aLastMessageArrivesBeforeItsTicketIsReturned() {
        isUnsafeOnlyWith(Sabotage.NO_FLUSH, story -> {
            SimActor target = lend(story, story.a, story.b, false);
            story.cluster.plainMail.send(story.b, target, List.of(), Reading.RESOLVED);
            story.b.heap.drop(heldBy(story.b));
            story.b.heap.collect(any -> true);
            for (int round = 0; round < 3; round++) {
                story.b.step(Integer.MAX_VALUE);
                story.wires.deliverAll(packet -> !packet.isPlain());
                story.a.heap.collect(any -> true);
                story.cluster.report(target);
            }
            story.cluster.drain();
            assertThat(target.isCollected()).isTrue();
        });
    }

    @Test
    void aForwarderKeepsItsCopyUntilTheHomeHasTheHold() {
        isUnsafeOnlyWith(Sabotage.RETURNED_BEFORE_HELD, story -> {
            SimActor target = lend(story, story.a, story.b, false);
            story.wires.cut(story.c, story.a);
            pass(story.b, story.c);
            story.cluster.settle();
            assertStaysUntilDropped(story, story.c, target);
        });
    }

    @Test
    void aForwarderDiesBeforeTheHomeHasTheHold() {
        isUnsafeOnlyWith(Sabotage.LEASES_END_AT_REMOVAL, story -> {
            SimActor target = lend(story, story.a, story.b, false);
            story.wires.cut(story.c, story.a);
            story.wires.deliver(pass(story.b, story.c));
            story.cluster.kill(story.b);
            story.cluster.settle();
            assertStaysUntilDropped(story, story.c, target);
        });
    }

    @Test
    void aSecondForwarderDiesBeforeTheHomeHasHeardOfIt() {
        isUnsafeOnlyWith(Sabotage.NO_ORPHANS, story -> {
            SimNode d = story.cluster.start();
            SimActor target = lend(story, story.a, story.b, false);
            story.wires.cut(d, story.a);
            story.wires.deliver(pass(story.b, story.c));
            story.wires.deliver(pass(story.c, d));
            story.cluster.kill(story.c);
            story.cluster.settle();
            assertStaysUntilDropped(story, d, target);
        });
    }

    @Test
    void aForwardedRefobOutlivesItsLeaseAndItsForwarder() {
        Story story = new Story();
        SimActor target = lend(story, story.a, story.b, true);
        story.wires.cut(story.c, story.a);
        story.wires.deliver(pass(story.b, story.c));
        story.c.heap.take(story.cluster.wake(story.c.root()), heldBy(story.c));
        story.c.heap.drop(heldBy(story.c));
        story.cluster.kill(story.b);
        story.cluster.settle();
        story.assertStaysUntilReleased(story.c, target);
    }

    @Test
    void aRefobThatIsExposedAndStoredJustBeforeACrashKeepsItsActor() {
        Story story = new Story();
        story.cluster.storesReferences = true;
        story.cluster.greetAll();
        SimActor target = story.lend(story.a, story.b, "target");
        story.b.heap.store(story.b.heap.expose(story.cluster.wake(story.b.root()), target, false));
        story.cluster.kill(story.b);
        story.cluster.drain();
        assertThat(target.isCollected()).isFalse();
    }

    // The home never sees that node's removal, and hears of it only as the holder of an orphan.
    @Test
    void aJoinersActorIsPassedToANodeThatWasRemovedBeforeItCame() {
        Story story = new Story();
        SimNode joiner = replaceUnheard(story, story.b);
        story.cluster.crash(story.b);
        SimActor target = lend(story, joiner, story.a, false);
        pass(story.a, story.b);
        story.cluster.drain();
        assertThat(joiner.names.lost).containsExactly(story.b);
        assertThat(target.receptionist)
                .as("kept for good, as that node may have counted no leases")
                .isTrue();
    }

    // Nothing but a flush goes to that node, and nobody would ever answer it.
    @Test
    void aJoinerOwesATicketToANodeThatWasRemovedBeforeItCame() {
        Story story = new Story();
        SimActor target = story.spawn(story.b, "target");
        story.b.heap.expose(story.cluster.wake(story.b.root()), target, false);
        SimNode joiner = replaceUnheard(story, story.b);
        story.b.ledger.sees(joiner, Membership.Status.JOINING);
        story.wires.deliver(pass(story.b, joiner));
        story.cluster.crash(story.b);
        story.cluster.drain();
        assertThat(joiner.connection(story.b).fenced).isTrue();
    }

    /** Removes a node, and adds one that the others hear of first. */
    private static SimNode replaceUnheard(Story story, SimNode node) {
        story.cluster.remove(node);
        SimNode joiner = story.cluster.join();
        for (int status = 0; status < 2; status++) {
            story.cluster.membership.members().forEach(member -> story.cluster.membership.hear(member, joiner));
        }
        return joiner;
    }

    /** An actor that only a reference on another node keeps, with nothing under way. */
    private static SimActor lend(Story story, SimNode home, SimNode holder, boolean isRefob) {
        story.cluster.greetAll();
        SimActor target = story.spawn(home, "target");
        Turn turn = story.cluster.wake(home.root());
        home.heap.expose(turn, target, isRefob);
        turn.release(target);
        pass(home, holder);
        story.cluster.settle();
        return target;
    }

    /** Sends a node's only reference to another's root, and drops it. */
    private static Packet pass(SimNode from, SimNode to) {
        Reference reference = heldBy(from);
        Packet packet = from.cluster.plainMail.send(from, to.root(), List.of(reference), Reading.RESOLVED);
        from.heap.drop(reference);
        return packet;
    }

    private static Reference heldBy(SimNode node) {
        return node.heap.held().get(0);
    }

    private static void assertStaysUntilDropped(Story story, SimNode holder, SimActor target) {
        story.cluster.drain();
        assertThat(target.isCollected()).isFalse();
        holder.heap.drop(heldBy(holder));
        story.cluster.drain();
        assertThat(target.isCollected()).isTrue();
    }
}
