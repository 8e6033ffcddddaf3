package io.drl.akka.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Tampering;
import io.drl.akka.internal.protocol.sim.Turn;
import io.drl.akka.internal.protocol.sim.World;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's figures. Its actor A is a root here, so that it can be busy whenever the story needs it. */
class PaperFiguresTest {
    private final World world = new World(Tampering.NONE);
    private final SimActor a = world.root("A");

    @Test
    void actorGraph() {
        Turn start = world.wake(a);
        SimActor b = start.spawn("B");
        SimActor c = start.spawn("C");
        SimActor d = start.spawn("D");
        SimActor e = start.spawn("E", c, d);
        SimActor f = start.spawn("F", c, e);
        start.release(c).release(d).release(e).release(f);
        List.of(b, c, d, e).forEach(world::receive);

        // (1) F has sent C a refob to E, and forgotten C. Only F has terminated.
        Turn sending = world.receive(f);
        Message m = sending.send(c, e);
        sending.release(c);
        world.report(b, c, d, e, f);
        assertThat(world.truth().live()).containsExactlyInAnyOrder(a, b, c, d, e);
        assertThat(world.scan()).containsExactly(f);
        world.advanceStop(f, postStop -> {});

        // (2) C is busy with m, and can reach D through E.
        world.receive(m).pin();
        world.report(b, c, d, e);
        assertThat(world.scan()).isEmpty();

        // Once C is idle, its cycle with E goes, and D with it.
        world.wake(c).unpin();
        world.report(c);
        assertThat(world.scan()).containsExactlyInAnyOrder(c, d, e);
    }

    @ParameterizedTest(name = "Info first: {0}")
    @ValueSource(booleans = {true, false})
    void refobLifeCycle(boolean infoFirst) {
        // (1, 2) A spawns C and B.
        Turn turn = world.wake(a);
        SimActor c = turn.spawn("C");
        SimActor b = turn.spawn("B");
        world.receive(c);
        world.receive(b);

        // (3) z is pending, and only A knows of it.
        Message app = world.wake(a).send(b, c);
        assertThat(b.knowledge().holds(c)).isFalse();
        assertThat(listedOwners(c)).containsExactly(a);

        // (4, 5) A tells C, while B activates z and deactivates it.
        world.wake(a).sendInfo(c);
        Turn using = world.receive(app);
        assertThat(b.knowledge().holds(c)).isTrue();
        using.release(c);
        assertThat(b.knowledge().holds(c)).isFalse();

        // (6) C remembers whichever comes first until the other has come.
        world.deliverControl(infoFirst ? a : b, c);
        assertThat(listedOwners(c)).containsExactlyInAnyOrder(a, b);
        world.deliverControl(infoFirst ? b : a, c);
        assertThat(listedOwners(c)).containsExactly(a);
    }

    @Test
    void messageCounts() {
        Turn start = world.wake(a);
        SimActor c = start.spawn("C");
        SimActor b = start.spawn("B", c);
        world.receive(c);
        world.receive(b);

        List<Cut> cuts = new ArrayList<>();
        for (int t = 0; t < 2; t++) {
            world.receive(world.receive(world.wake(a).send(b)).send(c));
            cuts.add(cut(b, c));
        }
        world.receive(world.wake(a).send(b)).release(c);
        assertThat(cut(b, c)).as("t2").isEqualTo(new Cut(List.of(), List.of()));
        world.receive(world.receive(world.wake(a).send(b, c)).send(c));
        cuts.add(cut(b, c));

        // By their counts alone, t0 and t3 look the same.
        assertThat(cuts.get(2).held.get(0).sent())
                .isEqualTo(cuts.get(0).listed.get(0).received());
        for (Cut ofB : cuts) {
            for (Cut ofC : cuts) {
                Shard shard = new Shard((target, control) -> {});
                shard.apply(new Snapshot(b, 1, true, true, ofB.held, List.of()));
                shard.apply(new Snapshot(c, 1, true, true, List.of(), ofC.listed));
                List<ActorName> finalized = new ArrayList<>();
                shard.scan(doomed -> {
                    finalized.addAll(doomed);
                    return List.of();
                });
                assertThat(finalized.contains(c)).as("%s with %s", ofB, ofC).isEqualTo(ofB.equals(ofC));
            }
        }
    }

    @Test
    void chain() {
        Turn start = world.wake(a);
        SimActor a3 = start.spawn("A3");
        SimActor a2 = start.spawn("A2", a3);
        SimActor b = start.spawn("B");
        start.send(a2, b);
        start.release(b);
        List.of(a3, a2, b).forEach(world::receive);

        // (1) B knows only of the first owner, which is the paper's A1.
        Turn passing = world.receive(a2);
        Message x3 = passing.send(a3, b);
        passing.release(b);
        assertThat(listedOwners(b)).containsExactly(a);

        // (2) Each Info lists the next owner before the Release behind it drops the last.
        world.deliverControl(a, b);
        world.deliverControl(a, b);
        assertThat(listedOwners(b)).containsExactly(a2);
        world.deliverControl(a2, b);
        world.deliverControl(a2, b);
        assertThat(listedOwners(b)).containsExactly(a3);
        assertThat(world.stopIfSimpleGarbage(b)).isFalse();

        world.receive(x3).release(b);
        world.deliverControl(a3, b);
        assertThat(world.stopIfSimpleGarbage(b)).isTrue();
    }

    /** What an owner and a target say about each other at one time. */
    private record Cut(List<Snapshot.Held> held, List<Snapshot.Listed> listed) {}

    private Cut cut(SimActor owner, SimActor target) {
        world.report(a, owner);
        return new Cut(
                whole(owner).held(),
                whole(target).listed().stream()
                        .filter(listed -> listed.owner() == owner && listed.unreleased())
                        .toList());
    }

    private static List<ActorName> listedOwners(SimActor target) {
        return whole(target).listed().stream()
                .filter(Snapshot.Listed::unreleased)
                .map(Snapshot.Listed::owner)
                .toList();
    }

    private static Snapshot whole(SimActor actor) {
        return actor.knowledge().snapshot(true, true, (target, control) -> {
            throw new AssertionError("looking at " + actor + " sends " + control);
        });
    }
}
