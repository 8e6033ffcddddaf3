package io.drl.akka.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.Tampering;
import io.drl.akka.internal.protocol.sim.Turn;
import io.drl.akka.internal.protocol.sim.World;
import org.junit.jupiter.api.Test;

/** What the paper does not have: watchers, and actors that act as they stop. */
class CollectionOrderTest {
    private final World world = new World(Tampering.NONE);
    private final Turn root = world.wake(world.root("root"));
    private final SimActor worker = root.spawn("worker");
    private final SimActor client = root.spawn("client");
    private final SimActor watcher = root.spawn("watcher", worker, client);

    private Turn startAll() {
        root.release(worker).release(client).release(watcher);
        world.receive(worker);
        world.receive(client);
        return world.receive(watcher);
    }

    @Test
    void aWatcherGoesTogetherWithWhatItHolds() {
        startAll().watch(worker);
        world.report(worker, client, watcher);
        assertThat(world.scan()).containsExactlyInAnyOrder(worker, client, watcher);
    }

    @Test
    void anyOtherWatcherHearsFirstAndKeepsWhatItHolds() {
        startAll().watch(worker).release(worker);
        world.report(worker, client, watcher);
        assertThat(world.scan()).containsExactly(worker);

        runUntilStopped(worker);
        world.receive(world.receive(watcher).send(client));
        world.drain(false);
        assertThat(watcher.isCollected()).isTrue();
    }

    @Test
    void watchersThatWaitForEachOtherGoTogether() {
        Turn first = startAll().watch(worker);
        first.send(worker, watcher);
        first.release(worker);
        world.receive(worker).watch(watcher).release(watcher);
        world.report(worker, client, watcher);
        assertThat(world.scan()).contains(worker, watcher);
    }

    @Test
    void aFinalizedActorThatStopsAllTheSameWakesItsWatcher() {
        startAll().watch(worker).forget(worker);
        world.report(worker, client, watcher);

        // All three snapshots are finalized, but a sweep needs no message.
        world.sweep(watcher);
        world.deliverControls();
        assertThat(world.stopIfSimpleGarbage(worker)).isTrue();
        runUntilStopped(worker);
        world.receive(watcher).send(client);
        assertThat(world.scan()).isEmpty();
    }

    @Test
    void aLateSnapshotDoesNotHideThatACondemnedActorRunsPostStop() {
        startAll();
        world.report(watcher);
        Snapshot late = world.snapshot(watcher);
        assertThat(world.scan()).containsExactly(watcher);

        world.deliver(late);
        world.report(worker, client);
        assertThat(world.scan()).isEmpty();
    }

    /** Takes an actor as far as its Terminated, of which the shard has yet to hear. */
    private void runUntilStopped(SimActor actor) {
        while (!actor.isStopped()) {
            assertThat(world.advanceStop(actor, postStop -> {})).isTrue();
        }
    }
}
