package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * An actor system in which nothing happens until it is told to. Every collection is judged as it takes place, and
 * throws a {@link Violation} if it is wrong. A {@link Turn} ends with the next call to the world.
 */
public final class World {
    final Log log = new Log();
    final Network network = new Network();
    final List<SimActor> actors = new ArrayList<>();
    final Tampering tampering;
    final Courier courier;
    private final Aggregator aggregator;
    private final TrueGraph truth = new TrueGraph(actors, network, log);

    public World(Tampering tampering) {
        this.tampering = tampering;
        this.courier = new Courier(network, tampering, log);
        this.aggregator = new Aggregator(courier, log);
    }

    public TrueGraph truth() {
        return truth;
    }

    public SimActor root(String label) {
        return add(label, null);
    }

    SimActor add(String label, SimActor parent) {
        SimActor actor = new SimActor(label, actors.size() + 1, parent);
        actors.add(actor);
        return actor;
    }

    /** Rule In. The outside can only pass on refobs to roots. */
    public Message sendFromOutside(SimActor receptionist, SimActor... roots) {
        log.cover(Event.MESSAGE_FROM_OUTSIDE_TO_A_CHILD, !receptionist.isRoot());
        return network.send(Message.Kind.BARE, null, receptionist, List.of(roots));
    }

    /** Rule Receive. */
    public Turn receive(Message message) {
        if (!network.messages.remove(message)) {
            throw new IllegalStateException(message + " is not under way");
        }
        SimActor actor = message.to;
        log.add(actor, "receives", message);
        actor.stage = Stage.RUNNING;
        Turn turn = new Turn(this, actor);
        if (message.counted) {
            actor.knowledge.receive(message.from);
        }
        message.refobs.forEach(turn::activate);
        if (message.kind == Message.Kind.TERMINATED) {
            log.cover(Event.TERMINATED_HANDLED, true);
            turn.unwatch(message.from);
        }
        return turn;
    }

    /** Rule Receive for the actor's oldest message, which for a new actor is its start. */
    public Turn receive(SimActor actor) {
        return receive(network.firstMessageTo(actor));
    }

    /** A turn that no refob leads to: the actor is pinned, or a receptionist. */
    public Turn wake(SimActor actor) {
        if (actor.stage != Stage.RUNNING || !(actor.pinned || actor.receptionist)) {
            throw new IllegalStateException("nothing can wake " + actor);
        }
        log.add(actor, "wakes");
        return new Turn(this, actor);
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

    /** Traces an idle actor's state, and releases what is not in it. */
    public void sweep(SimActor actor) {
        if (actor.unswept.size() > actor.state.size()) {
            log.add(actor, "sweeps");
        }
        actor.state.forEach(actor.knowledge::mark);
        actor.dirty |= actor.knowledge.sweep(0, 0, courier) > 0;
        actor.unswept.retainAll(actor.needs());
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

    /** Stops a running actor if the local theorem says so, and returns whether it did. */
    public boolean stopIfSimpleGarbage(SimActor actor) {
        if (actor.pinned || !actor.knowledge.isSimpleGarbage()) {
            return false;
        }
        log.add(actor, "is simple garbage");
        log.cover(Event.SIMPLE_GARBAGE, true);
        truth.checkSafety(List.of(actor));
        if (!actor.watched.isEmpty()) {
            throw new Violation(Violation.Kind.WATCH, actor + " is owed the Terminated of " + actor.watched);
        }
        actor.collected = true;
        beginStop(actor, false);
        return true;
    }

    void beginStop(SimActor actor, boolean hasLastWords) {
        actor.stage = Stage.STOPPING;
        actor.hasLastWords = hasLastWords;
        network.messages.removeIf(message -> message.to == actor);
    }

    /** Takes an actor that is due to stop one stage further, and returns whether it could. */
    public boolean advanceStop(SimActor actor, Consumer<Turn> postStop) {
        if (actor.stage == Stage.RUNNING && !actor.isRoot() && !actor.parent.takesMessages()) {
            log.add(actor, "is stopped by its parent");
            log.cover(Event.CHILD_STOPPED_BY_PARENT, true);
            beginStop(actor, false);
        } else if (actor.stage == Stage.STOPPING
                && actors.stream().allMatch(child -> child.parent != actor || child.isStopped())) {
            log.add(actor, "runs PostStop");
            if (actor.hasLastWords) {
                postStop.accept(new Turn(this, actor));
            }
            actor.knowledge.stop(courier);
            actor.unswept.clear();
            actor.stage = Stage.RELEASED;
        } else if (actor.stage == Stage.RELEASED) {
            log.add(actor, "has stopped");
            actor.stage = Stage.STOPPED;
            for (SimActor watcher : actors) {
                if (watcher.watched.contains(actor)) {
                    network.send(Message.Kind.TERMINATED, actor, watcher, List.of());
                }
            }
        } else if (actor.stage == Stage.STOPPED) {
            log.add("the shard hears that", actor, "has stopped");
            actor.stage = Stage.GONE;
            aggregator.stopped(actor);
        } else {
            return false;
        }
        return true;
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
