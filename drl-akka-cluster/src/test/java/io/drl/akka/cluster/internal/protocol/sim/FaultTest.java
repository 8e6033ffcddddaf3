package io.drl.akka.cluster.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.sim.SimActor;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Partitions, losses and changes of membership, one at a time. */
class FaultTest extends Story {
    @Test
    void anUnreachableNodeKeepsWhatItHoldsUntilItIsRemoved() {
        SimActor target = lend(a, b, "target");
        cluster.crash(b);
        cluster.settle();
        assertThat(target.isCollected()).isFalse();
        cluster.kill(b);
        cluster.drain();
        assertThat(target.isCollected()).isTrue();
    }

    @Test
    void aPartitionDelaysOnlyTheGarbageThatSpansIt() {
        List<SimActor> local = List.of(lend(b, a, "x"), lend(b, a, "y"));
        List<SimActor> spanning = List.of(lend(b, a, "u"), lend(c, a, "v"));
        link(a, local);
        link(a, spanning);
        cluster.introduce(a, b).send(b.root(), local.get(0));
        release(a, local);
        cluster.settle();

        wires.isolate(b);
        release(b, List.of(local.get(0)));
        release(a, spanning);
        cluster.settle();
        assertThat(local).allMatch(SimActor::isStopped);
        assertThat(spanning).noneMatch(SimActor::isCollected);
        cluster.drain();
        assertThat(spanning).allMatch(SimActor::isStopped);
    }

    // The end of one member could wake the other, which would find what it holds gone.
    @Test
    void noMemberOfAVerdictStopsWhileAnotherIsCutOff() {
        List<SimActor> pair = pairAboutToBeJudged();
        a.step(Integer.MAX_VALUE);
        wires.isolate(a);
        cluster.settle();
        assertThat(cluster.isFrozen(pair.get(0))).isTrue();
        assertThat(pair).noneMatch(SimActor::isCollected);
        cluster.drain();
        assertThat(pair).allMatch(SimActor::isStopped);
    }

    @Test
    void aMemberThatIsOnlyDueForASnapshotIsFlaggedBeforeAnotherStops() {
        List<SimActor> pair = pairAboutToBeJudged();
        b.touchAll();
        for (int round = 0; round < 4; round++) {
            a.step(Integer.MAX_VALUE);
            wires.deliverAll(packet -> true);
            b.step(Integer.MAX_VALUE);
        }
        assertThat(cluster.advanceStop(pair.get(0), turn -> {})).isFalse();
        cluster.drain();
        assertThat(pair).allMatch(SimActor::isStopped);
    }

    @Test
    void aVerdictGoesOnWithoutARemovedNode() {
        List<SimActor> pair = pairAboutToBeJudged();
        a.step(Integer.MAX_VALUE);
        cluster.kill(b);
        cluster.drain();
        assertThat(pair.get(0).isStopped()).isTrue();
    }

    @Test
    void aStalledSubscriberCatchesUpThoughNothingElseHappens() {
        SimActor target = lend(a, b, "target");
        SimActor owner = spawn(b, "owner");
        cluster.receive(cluster.wake(b.root()).send(owner, target));
        release(b, List.of(target));
        cluster.settle();
        ActorName subscribed = a.names.of(owner);
        assertThat(a.shard().version(subscribed)).isEqualTo(owner.knowledge().version());

        // The first snapshot goes unanswered, so the second is held back.
        wires.isolate(a);
        for (int i = 0; i < 2; i++) {
            b.touchAll();
            cluster.settle();
        }
        cluster.drain();
        assertThat(a.shard().version(subscribed)).isEqualTo(owner.knowledge().version());
    }

    @Test
    void aLostLetterReleasesItsRefobsAndItsRecipient() {
        SimActor recipient = lend(b, a, "recipient");
        SimActor carried = lend(c, a, "carried");
        wires.lose(wires.of(cluster.wake(a.root()).send(recipient, carried)));
        release(a, List.of(recipient, carried));
        cluster.drain();
        assertThat(List.of(recipient, carried)).allMatch(SimActor::isCollected);
    }

    @Test
    void aLeavingNodeWritesOffNothing() {
        SimActor target = lend(a, b, "target");
        cluster.membership.leave(a);
        cluster.membership.spread(hearer -> true);
        cluster.settle();
        assertThat(target.isCollected()).isFalse();
    }

    @Test
    void aNodeThatRestartsAtTheSameAddressHoldsNothingOfTheOld() {
        SimActor old = lend(a, b, "old");
        cluster.kill(b);
        SimNode restarted = cluster.joinAt(b.id.address());
        SimActor fresh = lend(a, restarted, "fresh");
        assertStaysUntilReleased(restarted, fresh);
        assertThat(old.isCollected()).isTrue();
    }

    @Test
    void aRefobSentToANodeThatWasGoneBeforeItsTargetsNodeJoinedIsWrittenOff() {
        cluster.kill(b);
        SimNode joiner = cluster.start();
        SimActor target = lend(joiner, a, "target");
        pass(a, b, target);
        cluster.drain();
        assertThat(target.isCollected()).isTrue();
    }

    @Test
    void aRemovedNodeThatAnswersAJoinerAndThenEndsIsWrittenOff() {
        cluster.remove(b);
        SimNode joiner = cluster.start();
        SimActor target = lend(joiner, b, "target");
        assertThat(target.isCollected()).isFalse();
        cluster.drain();
        assertThat(target.isCollected()).isTrue();
    }

    @Test
    void aMemberWithNoCollectorIsNotWaitedFor() {
        SimActor target = lend(a, b, "target");
        cluster.crash(c);
        cluster.kill(b);
        cluster.settle();
        assertThat(target.isCollected()).isFalse();
        a.protocol.absent(c.id);
        a.wake();
        cluster.settle();
        assertThat(target.isCollected()).isTrue();
    }

    @Test
    void aFailedAggregatorAsksAgain() {
        List<SimActor> ring = List.of(lend(b, a, "x"), lend(c, a, "y"));
        link(a, ring);
        release(a, ring.subList(1, 2));
        cluster.settle();
        assertThat(c.protocol.subscriptions()).isPositive();
        b.failAggregator();
        c.failAggregator();
        assertStaysUntilReleased(a, ring.get(0));
        assertThat(ring).allMatch(SimActor::isStopped);
    }
}
