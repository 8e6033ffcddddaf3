package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Outbox;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import java.util.ArrayList;
import java.util.List;

/**
 * One node, on which nothing happens until it is told to. Every collection is judged as it takes place, and
 * throws a {@link Violation} if it is wrong. A {@link Turn} ends with the next call to the world.
 */
public final class World extends AbstractWorld {
    private final Courier courier;
    private final Aggregator aggregator;

    public World(Tampering tampering) {
        super(tampering);
        this.courier = new Courier(network, tampering, log);
        this.aggregator = new Aggregator(courier, log);
    }

    public SimActor root(String label) {
        return add(label, 0, null);
    }

    @Override
    protected Outbox outbox(SimActor actor) {
        return courier;
    }

    @Override
    protected void gone(SimActor actor) {
        aggregator.stopped(actor);
    }

    /** Applies the oldest control from the owner to the target. */
    public void deliverControl(ActorName owner, SimActor target) {
        courier.deliver(owner, target);
    }

    /** Applies all controls, oldest first. */
    public void deliverControls() {
        while (!network.controls.isEmpty()) {
            Network.Posted next = network.controls.get(0);
            deliverControl(next.control().owner(), next.target());
        }
    }

    /** Gives the shard snapshots of these actors that no control under way can change. It does not scan. */
    public void report(SimActor... reporters) {
        for (int round = 0; round < 2; round++) {
            deliverControls();
            for (SimActor actor : reporters) {
                deliver(snapshot(actor));
            }
        }
    }

    /** Rule Snapshot. The snapshot is under way until it is delivered or lost. */
    public Snapshot snapshot(SimActor actor) {
        log.add(actor, "takes a snapshot");
        Snapshot snapshot = actor.knowledge.snapshot(!actor.pinned, actor.askedForWhole, courier);
        log.add("  ", snapshot);
        actor.holdingsAtSnapshots.add(actor.holdings());
        actor.dirty = false;
        actor.askedForWhole = false;
        return courier.post(snapshot);
    }

    public void deliver(Snapshot snapshot) {
        SimActor actor = (SimActor) snapshot.actor();
        network.snapshots.remove(snapshot);
        log.add("the shard gets snapshot", snapshot.version(), "of", actor);
        log.cover(Event.SNAPSHOT_AFTER_VERDICT, actor.collected && actor.hasLastWords && !actor.isStopped());
        actor.askedForWhole |= !aggregator.apply(snapshot);
    }

    void lose(Snapshot snapshot) {
        log.add("snapshot", snapshot.version(), "of", snapshot.actor(), "is lost");
        network.snapshots.remove(snapshot);
    }

    void dropFromShard(SimActor actor) {
        log.add("the shard forgets", actor);
        aggregator.forget(actor);
        actor.askedForWhole = true;
    }

    /** Scans the shard, and returns the actors that it condemned. */
    public List<SimActor> scan() {
        List<SimActor> condemned = new ArrayList<>();
        aggregator.scan(verdict -> condemned.addAll(condemn(verdict)));
        return condemned;
    }

    private List<SimActor> condemn(List<ActorName> verdict) {
        log.add("the shard condemns", verdict);
        List<SimActor> members = verdict.stream().map(SimActor.class::cast).toList();
        List<SimActor> doomed = members.stream().filter(SimActor::takesMessages).toList();
        truth.checkSafety(doomed);
        truth.checkWatchers(members, actor -> actor.holdingsAtSnapshots.get((int) versionInShard(actor) - 1));
        log.cover(Event.CYCLE_COLLECTED, truth.hasCycle(doomed));
        log.cover(Event.VERDICT_WHILE_MESSAGES_ARE_UNDER_WAY, !network.messages.isEmpty());
        for (SimActor actor : doomed) {
            log.cover(Event.VERDICT_ON_AN_OLD_SNAPSHOT, versionInShard(actor) < actor.knowledge.version());
            actor.collected = true;
            beginStop(actor, true);
        }
        return doomed;
    }

    /**
     * Lets all that is due happen while the actors do nothing of their own, then fails if garbage or a fact remains.
     *
     * @param simpleGarbage whether actors apply the local theorem, or leave everything to the shard
     */
    public void drain(boolean simpleGarbage) {
        log.add("-- draining");
        for (int round = 0; drainOnce(simpleGarbage); round++) {
            if (round > 100 * actors.size()) {
                throw new Violation(Violation.Kind.LEAK, "the protocol does not come to rest");
            }
        }
        truth.checkNoLeak();
        int vertices = aggregator.shard().size();
        if (vertices != truth.mentioned()) {
            throw new Violation(Violation.Kind.LEAK, "the shard has " + vertices + " actors, not " + truth.mentioned());
        }
    }

    private boolean drainOnce(boolean simpleGarbage) {
        boolean progress = !network.messages.isEmpty() || !network.controls.isEmpty() || !network.snapshots.isEmpty();
        while (!network.messages.isEmpty()) {
            receive(network.messages.get(0));
        }
        deliverControls();
        while (!network.snapshots.isEmpty()) {
            deliver(network.snapshots.get(0));
        }
        if (progress) {
            scan();
        }
        for (SimActor actor : actors) {
            while (advanceStop(actor, turn -> {})) {
                progress = true;
            }
            if (actor.stage == Stage.RUNNING) {
                progress |= tidy(actor, simpleGarbage);
            }
        }
        return progress || !scan().isEmpty();
    }

    private boolean tidy(SimActor actor, boolean simpleGarbage) {
        if (actor.pinned) {
            wake(actor).unpin();
        }
        sweep(actor);
        if (simpleGarbage && stopIfSimpleGarbage(actor)) {
            return true;
        }
        // No gap shows that an actor's last snapshot was lost. Its host has to notice.
        actor.askedForWhole |= versionInShard(actor) != actor.knowledge.version();
        if (actor.dirty || actor.askedForWhole) {
            snapshot(actor);
            return true;
        }
        return false;
    }

    private long versionInShard(SimActor actor) {
        return aggregator.shard().version(actor);
    }
}
