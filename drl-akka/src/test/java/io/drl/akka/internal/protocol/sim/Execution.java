package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One random run of a {@link World}, fixed by its seed. Each run has its own speeds, so that in some the controls lag
 * and in others the messages, the snapshots or the scans. Mistakes show when one thing is very late while all else has
 * settled, so some messages, channels and actors' snapshots are stalled for long stretches.
 */
public final class Execution {
    private enum Step {
        WAKE(1),
        MESSAGE(10),
        CONTROL(4),
        SWEEP(1),
        SIMPLE_GARBAGE(1),
        SNAPSHOT(3),
        DELIVER_SNAPSHOT(3),
        SCAN(2),
        STOP(3),
        SETTLE(2),
        DETECTOR(8);

        final int weight;

        Step(int weight) {
            this.weight = weight;
        }
    }

    private final long seed;
    private final Dice dice;
    private final World world;
    private final Network network;
    private final RandomBehavior behavior;
    private final Supplier<Step> steps;
    private final boolean simpleGarbage;
    private final boolean detector;
    private final boolean lossy;
    private final int stallOneIn;
    private final Map<Object, Boolean> stalls = new HashMap<>();
    private final List<SimActor> roots = new ArrayList<>();

    public Execution(long seed, Tampering tampering) {
        this(seed, tampering, false);
    }

    /** @param detector whether a {@link InlineDetector} competes with the shard, which then meets its rare cases less often */
    Execution(long seed, Tampering tampering, boolean detector) {
        this.detector = detector;
        this.seed = seed;
        this.dice = new Dice(seed);
        this.world = new World(tampering);
        this.network = world.network;
        this.behavior = new RandomBehavior(world, dice, 1);
        Step[] possible = Arrays.stream(Step.values())
                .filter(step -> detector || step != Step.DETECTOR)
                .toArray(Step[]::new);
        this.steps = dice.loaded(
                possible,
                Arrays.stream(possible)
                        .mapToInt(step -> step.weight << dice.between(0, 3))
                        .toArray());
        this.simpleGarbage = !dice.oneIn(3);
        this.lossy = dice.oneIn(3);
        this.stallOneIn = dice.between(3, 10);
    }

    /**
     * Runs to the end, at which all actors have stopped.
     *
     * @throws Violation with the seed and the trace
     */
    public Log run() {
        return world.log.of(seed, this::play);
    }

    private void play() {
        for (int left = dice.between(1, 2); left > 0; left--) {
            roots.add(world.root("root" + roots.size()));
        }
        behavior.onBoot(world.wake(roots.get(0)));
        takeSteps(dice.between(0, 200));
        if (dice.oneIn(4)) {
            world.drain(simpleGarbage);
            takeSteps(dice.between(0, 100));
        }
        wakeAll(SimActor::isRoot, turn -> {
            List.copyOf(turn.self.state).forEach(turn::release);
            List.copyOf(turn.self.anchors).forEach(turn::unanchor);
        });
        roots.clear();
        takeSteps(dice.between(0, 200));
        world.drain(simpleGarbage);
        wakeAll(actor -> actor.receptionist && !actor.isRoot(), Turn::stop);
        world.drain(simpleGarbage);
        wakeAll(SimActor::isRoot, Turn::stop);
        world.drain(simpleGarbage);
    }

    private void wakeAll(Predicate<SimActor> which, Consumer<Turn> action) {
        for (SimActor actor : world.actors) {
            if (actor.stage == Stage.RUNNING && which.test(actor)) {
                action.accept(world.wake(actor));
            }
        }
    }

    private void takeSteps(int count) {
        for (int i = 0; i < count; i++) {
            if (dice.oneIn(25)) {
                stalls.clear();
            }
            switch (steps.get()) {
                case WAKE -> withRunning(this::canWake, this::wake);
                case MESSAGE -> deliverMessage();
                case CONTROL -> deliverControl();
                case SWEEP -> withRunning(actor -> true, this::sweep);
                case SIMPLE_GARBAGE -> withRunning(actor -> simpleGarbage, world::stopIfSimpleGarbage);
                case SNAPSHOT -> withRunning(actor -> actor.dirty || dice.oneIn(20), world::snapshot);
                case DELIVER_SNAPSHOT -> deliverSnapshot();
                case SCAN -> world.scan();
                case STOP -> world.advanceStop(dice.pick(world.actors), behavior::onPostStop);
                case SETTLE -> settle();
                case DETECTOR -> withRunning(actor -> !actor.isRoot(), this::tryDetector);
            }
        }
    }

    /** Brings the shard up to date with all that is not stalled. */
    private void settle() {
        for (int round = 0; round < 2; round++) {
            List.copyOf(network.controls).forEach(this::deliverOnChannelOf);
            for (SimActor actor : world.actors) {
                if (actor.stage == Stage.RUNNING && actor.dirty) {
                    world.snapshot(actor);
                }
            }
        }
        for (Snapshot snapshot : List.copyOf(network.snapshots)) {
            if (!isStalled(snapshot.actor())) {
                world.deliver(snapshot);
                world.scan();
            }
        }
    }

    private boolean isStalled(Object what) {
        return stalls.computeIfAbsent(what, key -> dice.oneIn(stallOneIn));
    }

    private boolean isChannelStalled(Network.Posted posted) {
        return isStalled(List.of(posted.control().owner(), posted.target()));
    }

    /** The runtime tries after a turn and after a control. */
    private void maybeTryDetector(SimActor changed) {
        if (detector && !dice.oneIn(4)) {
            tryDetector(changed);
        }
    }

    private void tryDetector(SimActor first) {
        new InlineDetector(world, this::isStalled, this::isChannelStalled).collect(first);
    }

    // Once the roots have dropped everything, the outside falls silent.
    private boolean canWake(SimActor actor) {
        return actor.pinned || (actor.receptionist && !roots.isEmpty());
    }

    private void wake(SimActor actor) {
        if (actor.pinned) {
            Turn turn = world.wake(actor);
            behavior.onMessage(dice.oneIn(3) ? turn : turn.unpin());
        } else if (dice.oneIn(4)) {
            world.sendFromOutside(actor, dice.pick(roots));
        } else {
            behavior.onMessage(world.receive(world.sendFromOutside(actor)));
        }
    }

    private void sweep(SimActor actor) {
        world.sweep(actor);
        if (world.tampering == Tampering.INFO_WITHOUT_A_TURN) {
            actor.state.forEach(new Turn(world, actor)::sendInfo);
        }
    }

    private void deliverMessage() {
        if (!network.messages.isEmpty()) {
            Message message = dice.pick(network.messages);
            if (message.to.stage == Stage.STARTING) {
                behavior.onMessage(world.receive(message.to));
            } else if (!isStalled(message)) {
                behavior.onMessage(world.receive(message));
                maybeTryDetector(message.to);
            }
        }
    }

    private void deliverControl() {
        if (!network.controls.isEmpty()) {
            Network.Posted posted = dice.pick(network.controls);
            deliverOnChannelOf(posted);
            maybeTryDetector(posted.target());
        }
    }

    private void deliverOnChannelOf(Network.Posted posted) {
        if (!isChannelStalled(posted)) {
            world.deliverControl(posted.control().owner(), posted.target());
        }
    }

    private void deliverSnapshot() {
        if (network.snapshots.isEmpty()) {
            return;
        }
        Snapshot any = dice.pick(network.snapshots);
        if (isStalled(any.actor())) {
            return;
        }
        if (!lossy || dice.oneIn(2)) {
            world.deliver(network.snapshots.stream()
                    .filter(snapshot -> snapshot.actor() == any.actor())
                    .findFirst()
                    .orElseThrow());
        } else if (dice.oneIn(2)) {
            world.deliver(any);
        } else if (dice.oneIn(2)) {
            world.lose(any);
        } else {
            world.dropFromShard((SimActor) any.actor());
        }
    }

    private void withRunning(Predicate<SimActor> which, Consumer<SimActor> action) {
        List<SimActor> choices = new ArrayList<>();
        for (SimActor actor : world.actors) {
            if (actor.stage == Stage.RUNNING && which.test(actor)) {
                choices.add(actor);
            }
        }
        if (!choices.isEmpty()) {
            action.accept(dice.pick(choices));
        }
    }
}
