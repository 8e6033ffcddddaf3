package io.drl.akka.cluster.internal.protocol.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.cluster.internal.protocol.NodeMessage;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Garbage on several nodes ends as a whole, or not at all, whatever ends during its verdict. */
class VerdictTest extends Story {
    @Test
    void aPostStopThatTheJudgeHasNotHeardOfSavesItsRecipient() {
        List<SimActor> pair = pairAboutToBeJudged();
        SimActor x = pair.get(0);
        stopWithItsParent(pair.get(1), turn -> turn.send(x));
        step(a);
        assertThat(cluster.isFrozen(x)).isTrue();
        assertIsWokenAndThenGoes(x);
    }

    @Test
    void aRefobThatSuchAPostStopHandsOnKeepsItsTarget() {
        List<SimActor> pair = pairAboutToBeJudged(List.of(c.root()));
        SimActor x = pair.get(0);
        stopWithItsParent(pair.get(1), turn -> turn.send(c.root(), x));
        step(a);
        assertStaysUntilReleased(c, x);
    }

    @Test
    void aWatcherHearsOfAMemberWhoseNodeIsLostBeforeItVotes() {
        List<SimActor> ring = ringAboutToBeJudged(true);
        step(a);
        exchange(a, c);
        cluster.kill(b);
        assertIsWokenAndThenGoes(ring.get(0));
    }

    @Test
    void aMemberThatItsParentStopsWhileFrozenGoesAsIfCollected() {
        List<SimActor> pair = pairAboutToBeJudged();
        step(a);
        stopWithItsParent(pair.get(0), turn -> {});
        assertThat(pair.get(0).isCollected()).isTrue();
        cluster.drain();
        assertThat(pair).allMatch(SimActor::isStopped);
    }

    @Test
    void aVoterThatWasConfirmedTellsTheOthersIfTheJudgeIsLost() {
        List<SimActor> ring = ringAboutToBeJudged(false);
        freezeAll(ring);
        exchange(a, b);
        assertThat(ring.get(1).isCollected()).isTrue();
        wires.cut(b, c);
        cluster.kill(a);
        cluster.settle();
        assertThat(cluster.isFrozen(ring.get(2))).isTrue();
        cluster.drain();
        assertThat(ring.subList(1, 3)).allMatch(SimActor::isStopped);
    }

    @Test
    void votersThatWereNeverConfirmedThawIfTheJudgeIsLost() {
        List<SimActor> ring = ringAboutToBeJudged(true);
        freezeAll(ring);
        cluster.kill(a);
        assertIsWokenAndThenGoes(ring.get(2));
    }

    @Test
    void aNodeOfTheFirstReleaseIsSentOnlyWhatItCanRead() {
        List<SimActor> ring = ringAboutToBeJudged(false);
        a.released = true;
        b.released = true;
        c.released = true;
        List<Class<?>> sent = new ArrayList<>();
        cluster.onControl = message -> sent.add(message.getClass());
        cluster.drain();
        assertThat(ring).allMatch(SimActor::isStopped);
        assertThat(sent)
                .contains(NodeMessage.Condemn.class)
                .doesNotContain(
                        NodeMessage.Propose.class,
                        NodeMessage.Vote.class,
                        NodeMessage.Confirm.class,
                        NodeMessage.Withdraw.class);
    }

    /** A garbage ring over a, b and c, in which each may also watch the next. Node a's next step is a verdict. */
    private List<SimActor> ringAboutToBeJudged(boolean watching) {
        List<SimActor> ring = List.of(spawn(a, "x"), lend(b, a, "y"), lend(c, a, "z"));
        link(a, ring);
        cluster.settle();
        for (int i = 0; watching && i < ring.size(); i++) {
            turnOf(ring.get(i)).watch(ring.get((i + 1) % ring.size()));
        }
        dropUntilJudged(ring);
        return ring;
    }

    /** Has b and c vote, and a flag its own member. Its Confirm is on the way. */
    private void freezeAll(List<SimActor> ring) {
        step(a);
        exchange(a, b);
        exchange(a, c);
        exchange(b, a);
        exchange(c, a);
        assertThat(ring.get(0).isCollected()).isTrue();
        assertThat(ring.subList(1, 3)).allMatch(cluster::isFrozen);
    }

    private void exchange(SimNode from, SimNode to) {
        wires.deliverAll(packet -> packet.isOn(from, to));
        step(to);
    }

    private static void step(SimNode node) {
        node.step(Integer.MAX_VALUE);
    }

    private void stopWithItsParent(SimActor member, Consumer<Turn> postStop) {
        cluster.lastWords = true;
        cluster.wake(member.parent).stop();
        cluster.advanceStop(member, turn -> {});
        cluster.advanceStop(member, postStop);
    }

    private void assertIsWokenAndThenGoes(SimActor member) {
        cluster.stuck.add(member);
        cluster.settle();
        assertThat(member.isCollected()).isFalse();
        assertThat(cluster.isFrozen(member)).isFalse();
        assertThat(cluster.network.messages).anyMatch(message -> message.to == member);
        cluster.drain();
        assertThat(member.isCollected()).isTrue();
    }
}
