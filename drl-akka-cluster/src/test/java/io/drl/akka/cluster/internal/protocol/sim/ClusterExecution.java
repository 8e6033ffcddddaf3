package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.sim.Dice;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.RandomBehavior;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import io.drl.akka.internal.protocol.sim.Turn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** One random run of a {@link Cluster}, fixed by its seed. Each run has its own speeds and its own kinds of fault. */
final class ClusterExecution {
    private enum Step {
        WAKE(6, false),
        MESSAGE(40, false),
        NOTICE(8, false),
        SNAPSHOT(10, false),
        STOP(8, false),
        AGGREGATE(16, false),
        PACKET(30, false),
        GOSSIP(8, false),
        SETTLE(10, false),
        REORDER(6, true),
        LOSE(4, true),
        REPEAT(2, true),
        PARTITION(3, true),
        FAIL_AGGREGATOR(1, true),
        JOIN(1, true),
        LOSE_NODE(2, true),
        USE_REFERENCE(30, false),
        RELAY_REFERENCE(5, false),
        COLLECT_REFERENCES(10, false),
        GREET(4, false);

        final int weight;
        final boolean fault;

        Step(int weight, boolean fault) {
            this.weight = weight;
            this.fault = fault;
        }

        boolean isOfLeases() {
            return compareTo(USE_REFERENCE) >= 0;
        }
    }

    private static final int MAX_NODES = 6;

    /** The most steps in one phase of an execution. */
    private static final int STEPS = Integer.getInteger("drl.sim.steps", 150);

    private final long seed;
    private final Dice dice;
    private final Cluster cluster;
    private final Wires wires;
    private final RandomBehavior behavior;

    /** Null in an execution with refobs alone. */
    private final RandomReferences references;

    private final Supplier<Step> steps;
    private final boolean tight;
    private final boolean keepsNodes;
    private final boolean restless;
    private final int stallOneIn;
    private final Map<Object, Boolean> stalls = new HashMap<>();
    private boolean outsideIsSilent;

    ClusterExecution(long seed, Sabotage sabotage) {
        this(seed, sabotage, false);
    }

    static ClusterExecution withLeases(long seed, Sabotage sabotage) {
        return new ClusterExecution(seed, sabotage, true);
    }

    private ClusterExecution(long seed, Sabotage sabotage, boolean leases) {
        this.seed = seed;
        this.dice = new Dice(seed);
        this.cluster = new Cluster(sabotage);
        this.wires = cluster.wires;
        this.keepsNodes = dice.oneIn(4);
        this.tight = !keepsNodes && dice.oneIn(4);
        this.restless = dice.oneIn(3);
        this.stallOneIn = dice.between(3, 10);
        this.steps = dice.loaded(
                Step.values(),
                Arrays.stream(Step.values())
                        .mapToInt(step -> step.isOfLeases() && !leases ? 0 : weigh(step))
                        .toArray());
        cluster.exposesRemotely = keepsNodes;
        cluster.simpleGarbage = !dice.oneIn(3);
        cluster.lastWords = dice.oneIn(2);
        cluster.letterLimit = tight ? dice.between(1, 3) : Integer.MAX_VALUE;
        for (int left = leases ? dice.between(3, 5) : dice.between(2, 4); left > 0; left--) {
            cluster.start();
        }
        this.behavior = new RandomBehavior(cluster, dice, cluster.nodes.size());
        this.references = leases ? new RandomReferences(cluster, dice) : null;
    }

    private int weigh(Step step) {
        boolean never = step == Step.LOSE_NODE ? keepsNodes : step.fault && dice.oneIn(2);
        return never ? 0 : step.weight << dice.between(0, 2);
    }

    /**
     * Runs to the end, at which all actors have stopped.
     *
     * @throws Violation with the seed and the trace
     */
    Log run() {
        return cluster.log.of(seed, this::play);
    }

    private void play() {
        if (references == null && !keepsNodes && dice.oneIn(3)) {
            new Ambush(cluster, dice, behavior, this::loseNode).play();
        } else {
            boot();
        }
        if (references != null) {
            cluster.nodes.forEach(references::lendNewActor);
        }
        takeSteps();
        if (dice.oneIn(4)) {
            cluster.drain();
            takeSteps();
        }
        wakeAll(SimActor::isRoot, turn -> {
            List.copyOf(turn.self.state).forEach(turn::release);
            List.copyOf(turn.self.anchors).forEach(turn::unanchor);
        });
        outsideIsSilent = true;
        takeSteps();
        cluster.drain();
        if (references != null) {
            references.dropAll();
            cluster.drain();
        }
        wakeAll(actor -> actor.receptionist, Turn::stop);
        cluster.drain();
    }

    /** Mostly has the first root gather actors from all nodes and introduce them, which chance would seldom do. */
    private void boot() {
        SimNode first = cluster.nodes.get(0);
        if (dice.oneIn(5)) {
            for (SimNode node : cluster.nodes) {
                Turn turn = cluster.introduce(node, dice.pick(cluster.nodes));
                turn.spawn("a" + cluster.actors.size());
                behavior.onBoot(turn);
            }
            return;
        }
        List<SimActor> gathered = new ArrayList<>();
        for (SimNode node : cluster.nodes) {
            Turn turn = cluster.introduce(node, first);
            for (int left = dice.between(1, 2); left > 0; left--) {
                SimActor child = turn.spawn("a" + cluster.actors.size());
                gathered.add(child);
                if (node != first) {
                    cluster.deliver(turn.send(first.root(), child));
                    cluster.wake(node.root()).release(child);
                }
            }
        }
        Turn turn = cluster.wake(first.root());
        for (int left = dice.between(2, 3 * gathered.size()); left > 0; left--) {
            turn.send(dice.pick(gathered), dice.pick(gathered));
        }
        gathered.stream().filter(actor -> !dice.oneIn(4)).forEach(turn::release);
    }

    private void wakeAll(Predicate<SimActor> which, Consumer<Turn> action) {
        for (SimActor actor : cluster.actors) {
            if (runs(actor) && which.test(actor)) {
                action.accept(cluster.wake(actor));
            }
        }
    }

    private void takeSteps() {
        cluster.bufferLimit = tight ? dice.between(2, 12) : Integer.MAX_VALUE;
        for (int left = dice.between(0, STEPS); left > 0; left--) {
            if (dice.oneIn(30)) {
                stalls.clear();
            }
            cluster.now += dice.between(0, 1);
            take(steps.get());
        }
    }

    private void take(Step step) {
        switch (step) {
            case WAKE -> withAny(cluster.actors, this::canWake, this::wake);
            case MESSAGE ->
                withAny(
                        cluster.network.messages,
                        message -> cluster.canHandle(message) && !isStalled(message),
                        message -> onMessage(cluster.receive(message)));
            case NOTICE -> withAny(cluster.actors, this::runs, this::applyNotice);
            case SNAPSHOT ->
                withAny(
                        cluster.actors,
                        actor -> runs(actor) && (actor.dirty || dice.oneIn(20)),
                        actor -> cluster.home(actor).visit(actor));
            case STOP -> withNode(node -> cluster.advanceStop(dice.pick(node.actors), behavior::onPostStop));
            case AGGREGATE -> withNode(node -> node.step(dice.between(0, 4)));
            case PACKET -> withAny(wires.packets, this::isOpen, any -> wires.deliver(wires.firstOnTheWayOf(any)));
            case GOSSIP ->
                withAny(
                        cluster.membership.news,
                        news -> !isStalled(news.hearer()),
                        news -> cluster.membership.hear(news.hearer(), news.subject()));
            case SETTLE -> settle();
            case REORDER -> withAny(wires.packets, this::isOpen, wires::deliver);
            case LOSE -> withAny(wires.packets, packet -> true, wires::lose);
            case REPEAT -> withAny(wires.packets, packet -> true, wires::repeat);
            case PARTITION -> withNode(this::partition);
            case FAIL_AGGREGATOR -> withNode(SimNode::failAggregator);
            case JOIN -> join();
            case LOSE_NODE -> loseNode(dice.pick(cluster.nodes));
            case USE_REFERENCE -> withNode(references::act);
            case RELAY_REFERENCE -> withNode(this::relay);
            case COLLECT_REFERENCES -> withNode(node -> node.heap.collect(any -> !dice.oneIn(3)));
            case GREET -> withNode(node -> node.ledger.greet(dice.pick(cluster.nodes)));
        }
    }

    private void relay(SimNode first) {
        List<SimNode> forwarders = references.relay(first);
        if (!keepsNodes && !forwarders.isEmpty() && dice.oneIn(2)) {
            loseNode(forwarders.get(forwarders.size() - 1));
        }
    }

    private void onMessage(Turn turn) {
        if (references != null) {
            references.onTurn(turn);
        }
        behavior.onMessage(turn);
    }

    /** Brings the shards up to date with all that is not stalled. */
    private void settle() {
        cluster.membership.spread(hearer -> !isStalled(hearer));
        for (int round = dice.between(1, 4); round > 0; round--) {
            cluster.now += 2;
            for (SimNode node : cluster.nodes) {
                if (!node.crashed) {
                    if (references != null && !isStalled(node.heap)) {
                        node.heap.collect(any -> true);
                    }
                    node.actors.stream().filter(actor -> !isStalled(actor)).forEach(cluster::report);
                    node.step(Integer.MAX_VALUE);
                    if (restless && dice.oneIn(2)) {
                        node.touchAll();
                    }
                }
            }
            wires.deliverAll(this::isOpen);
        }
    }

    private void applyNotice(SimActor actor) {
        cluster.home(actor).applyNotices(actor, false);
        cluster.stopIfSimpleGarbage(actor);
    }

    private void partition(SimNode node) {
        switch (dice.between(0, 5)) {
            case 0 -> {
                wires.isolate(node);
                if (!node.removed) {
                    cluster.settleAlone(node);
                }
            }
            case 1 -> wires.cut(node, dice.pick(cluster.nodes));
            case 2 -> cluster.now += dice.between(10, 60);
            default -> wires.heal();
        }
    }

    private void join() {
        if (cluster.nodes.size() == MAX_NODES) {
            return;
        }
        SimNode former = dice.pick(cluster.nodes);
        boolean restart = former.crashed
                && cluster.nodes.stream()
                        .allMatch(node -> node.crashed || !node.id.address().equals(former.id.address()));
        cluster.log.cover(ClusterEvent.RESTART_AT_THE_SAME_ADDRESS, restart);
        SimNode joiner = restart ? cluster.joinAt(former.id.address()) : cluster.join();
        if (references != null) {
            references.onJoin(joiner);
        }
        Turn turn = cluster.introduce(joiner, dice.pick(cluster.nodes), dice.pick(cluster.nodes));
        SimActor child = turn.spawn("a" + cluster.actors.size());
        for (SimActor known : List.copyOf(joiner.root().state)) {
            turn.send(known, dice.oneIn(2) ? child : joiner.root());
        }
        turn.release(child);
        if (references != null) {
            references.lendNewActor(joiner);
        }
        withAny(cluster.actors, actor -> canWake(actor) && actor.receptionist && actor.node != joiner.index, actor -> {
            Turn greeting = cluster.receive(cluster.sendFromOutside(actor, joiner.root()));
            greeting.send(joiner.root(), dice.pick(actor.state));
        });
    }

    /** Takes a node one step on its way out, and always leaves one. */
    private void loseNode(SimNode node) {
        if (node.removed) {
            cluster.crash(node);
        } else if (node.crashed || node.leaving) {
            cluster.remove(node);
        } else if (cluster.nodes.stream()
                        .filter(other -> !other.crashed && !other.leaving && !other.removed)
                        .count()
                > 1) {
            switch (dice.between(0, 9)) {
                case 0, 1 -> cluster.crash(node);
                case 2 -> cluster.membership.leave(node);
                case 3, 4, 5 -> cluster.remove(node);
                case 6 ->
                    withAny(
                            cluster.nodes,
                            peer -> tight && peer != node,
                            peer -> node.connection(peer).garble());
                default -> {
                    cluster.crash(node);
                    List.copyOf(wires.packets).stream()
                            .filter(packet -> packet.from() == node && dice.oneIn(2))
                            .forEach(wires::lose);
                    cluster.remove(node);
                }
            }
        }
    }

    private boolean canWake(SimActor actor) {
        return runs(actor) && (actor.pinned || (actor.receptionist && !outsideIsSilent));
    }

    private void wake(SimActor actor) {
        if (actor.pinned) {
            Turn turn = cluster.wake(actor);
            onMessage(dice.oneIn(3) ? turn : turn.unpin());
        } else if (dice.oneIn(3)) {
            cluster.sendFromOutside(actor, dice.pick(cluster.nodes).root());
        } else {
            onMessage(cluster.wake(actor));
        }
    }

    private boolean runs(SimActor actor) {
        return actor.stage == Stage.RUNNING && !cluster.home(actor).crashed;
    }

    private boolean isOpen(Packet packet) {
        int way = packet.from().index * MAX_NODES + packet.to().index;
        return !wires.isCut(packet) && !isStalled(packet.isPlain() ? -1 - way : way);
    }

    private boolean isStalled(Object what) {
        return stalls.computeIfAbsent(what, key -> dice.oneIn(stallOneIn));
    }

    private void withNode(Consumer<SimNode> action) {
        withAny(cluster.nodes, node -> !node.crashed, action);
    }

    private <T> void withAny(List<T> all, Predicate<T> which, Consumer<T> action) {
        int start = all.isEmpty() ? 0 : dice.between(0, all.size() - 1);
        for (int i = 0; i < all.size(); i++) {
            T choice = all.get((start + i) % all.size());
            if (which.test(choice)) {
                action.accept(choice);
                return;
            }
        }
    }
}
