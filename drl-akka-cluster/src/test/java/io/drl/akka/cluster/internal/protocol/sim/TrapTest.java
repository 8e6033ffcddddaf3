package io.drl.akka.cluster.internal.protocol.sim;

import static io.drl.akka.cluster.internal.protocol.sim.Story.isUnsafeOnlyWith;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.sim.SimActor;
import org.junit.jupiter.api.Test;

/** A node passes on a refob to a target on node a, and is removed before it tells the target. */
class TrapTest {
    @Test
    void theTargetStaysWhileTheSurvivorHoldsIt() {
        isUnsafeOnlyWith(Sabotage.NO_WAITING, story -> {
            SimActor target = story.lend(story.a, story.b, "target");
            story.cluster.deliver(story.pass(story.b, story.c, target));
            story.wires.cut(story.c, story.a);
            story.cluster.kill(story.b);
            story.cluster.settle();
            assertThat(story.a.protocol.awaitedForRecovery()).containsExactly(story.c.id);
            story.assertStaysUntilReleased(story.c, target);
        });
    }

    @Test
    void theSurvivorHasPassedItOnAndItsOwnInfoIsInFlight() {
        isUnsafeOnlyWith(Sabotage.NO_WAITING, story -> {
            SimNode d = story.cluster.start();
            SimActor target = story.lend(story.a, story.b, "target");
            story.cluster.deliver(story.pass(story.b, story.c, target));
            story.cluster.deliver(story.pass(story.c, d, target));
            story.wires.cut(story.c, story.a);
            story.wires.cut(d, story.a);
            story.cluster.kill(story.b);
            story.cluster.settle();
            story.wires.heal();
            story.wires.cut(story.c, story.a);
            story.cluster.settle();
            story.assertStaysUntilReleased(d, target);
        });
    }

    @Test
    void theLetterWithTheRefobIsStillInAMailbox() {
        Story story = new Story();
        SimActor target = story.lend(story.a, story.b, "target");
        story.cluster.stuck.add(story.c.root());
        story.wires.deliver(story.wires.of(story.pass(story.b, story.c, target)));
        story.cluster.kill(story.b);
        story.cluster.settle();
        assertThat(story.a.names.lost).containsExactly(story.b);
        story.assertStaysUntilReleased(story.c, target);
    }

    @Test
    void aLetterToTheTargetIsStillInItsMailbox() {
        isUnsafeOnlyWith(Sabotage.MAIL_IGNORED, story -> {
            SimActor target = story.lend(story.a, story.b, "target");
            story.cluster.stuck.add(target);
            story.wires.deliver(
                    story.wires.of(story.cluster.wake(story.b.root()).send(target)));
            story.cluster.kill(story.b);
            story.cluster.settle();
            assertThat(story.a.names.lost).containsExactly(story.b);
            assertThat(target.isCollected()).isFalse();
            story.cluster.drain();
            assertThat(target.isCollected()).isTrue();
        });
    }

    @Test
    void theDeadNodeAnnouncedARefobThatNeverArrived() {
        Story story = new Story();
        SimActor target = story.lend(story.a, story.b, "target");
        story.wires.cut(story.b, story.c);
        story.pass(story.b, story.c, target);
        story.cluster.settle();
        assertThat(target.isCollected()).isFalse();
        story.cluster.kill(story.b);
        story.cluster.drain();
        assertThat(target.isCollected()).isTrue();
    }

    @Test
    void theLetterArrivesAfterTheWriteOff() {
        isUnsafeOnlyWith(Sabotage.NO_FENCE, story -> {
            SimActor target = story.lend(story.a, story.b, "target");
            story.wires.isolate(story.b);
            story.pass(story.b, story.c, target);
            story.cluster.remove(story.b);
            story.cluster.membership.spread(hearer -> true);
            story.cluster.settle();
            assertThat(target.isCollected()).isTrue();
            story.cluster.drain();
            assertThat(story.c.root().state).doesNotContain(target);
        });
    }

    @Test
    void aSurvivorThatHasNotSeenTheRemovalStillTakesLetters() {
        isUnsafeOnlyWith(Sabotage.NO_WAITING, story -> {
            SimActor target = story.lend(story.a, story.b, "target");
            story.cluster.remove(story.b);
            story.cluster.membership.hear(story.a, story.b);
            story.cluster.settle();
            story.cluster.deliver(story.pass(story.b, story.c, target));
            story.assertStaysUntilReleased(story.c, target);
        });
    }

    @Test
    void theSurvivorPassesItOnAndDiesDuringRecovery() {
        Story story = new Story();
        SimNode d = story.cluster.start();
        SimActor target = story.lend(story.a, story.b, "target");
        story.cluster.deliver(story.pass(story.b, story.c, target));
        story.wires.cut(story.c, story.a);
        story.cluster.kill(story.b);
        story.cluster.settle();
        assertThat(story.a.protocol.awaitedForRecovery()).containsExactly(story.c.id);

        // d's answer about b is older than the refob, so it must be asked again.
        story.cluster.deliver(story.pass(story.c, d, target));
        story.wires.cut(d, story.a);
        story.cluster.kill(story.c);
        story.cluster.settle();
        assertThat(story.a.protocol.awaitedForRecovery()).containsExactly(d.id);
        story.assertStaysUntilReleased(d, target);
    }

    @Test
    void theSurvivorPassesItToANodeThatJoinsDuringRecovery() {
        Story story = new Story();
        SimActor target = story.lend(story.a, story.b, "target");
        story.cluster.deliver(story.pass(story.b, story.c, target));
        story.wires.cut(story.c, story.a);
        story.cluster.kill(story.b);
        story.cluster.settle();

        SimNode joiner = story.cluster.start();
        story.wires.cut(joiner, story.a);
        story.cluster.deliver(story.pass(story.c, joiner, target));
        story.cluster.kill(story.c);
        story.cluster.settle();
        assertThat(story.a.protocol.awaitedForRecovery()).containsExactly(joiner.id);
        story.assertStaysUntilReleased(joiner, target);
    }

    @Test
    void aJoinerGetsNoRefobUntilTheTargetsNodeKnowsOfIt() {
        isUnsafeOnlyWith(Sabotage.ESTABLISHED_AT_ONCE, story -> {
            SimActor target = story.lend(story.a, story.b, "target");
            SimNode joiner = story.cluster.join();
            story.cluster.membership.hear(story.b, joiner);
            story.wires.cut(story.b, story.a);
            story.wires.cut(joiner, story.a);
            story.pass(story.b, joiner, target);
            story.cluster.settle();
            story.cluster.crash(story.b);
            story.cluster.remove(story.b);
            story.cluster.membership.hear(story.a, story.b);
            story.cluster.membership.hear(story.c, story.b);
            story.cluster.settle();
            assertThat(target.isCollected()).isTrue();
        });
    }

    // The joiner has never heard of b, so only c can tell it that b's word is still needed.
    @Test
    void aJoinerWaitsForANodeThatOnlyAnotherMemberKnows() {
        Story story = new Story();
        story.cluster.remove(story.b);
        SimNode joiner = story.cluster.join();
        story.cluster.membership.hear(story.a, joiner);
        story.cluster.membership.hear(story.c, joiner);
        SimActor target = story.lend(joiner, story.a, "target");
        story.wires.isolate(story.b);
        story.cluster.deliver(story.pass(story.a, story.b, target));
        story.cluster.crash(story.a);
        story.cluster.remove(story.a);
        story.cluster.membership.hear(joiner, story.a);
        story.cluster.membership.hear(story.c, story.a);
        story.cluster.settle();
        story.cluster.deliver(story.pass(story.b, story.c, target));
        story.assertStaysUntilReleased(story.c, target);
    }
}
