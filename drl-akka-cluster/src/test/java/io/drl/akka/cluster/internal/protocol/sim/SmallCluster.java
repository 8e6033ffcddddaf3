package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.internal.protocol.search.Move;
import io.drl.akka.internal.protocol.search.State;
import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Message;
import io.drl.akka.internal.protocol.sim.SimActor;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** All that can happen next in a cluster, for a search. */
final class SmallCluster implements State {
    /** How much happens in one move. */
    enum Grain {
        /** A node's collector does at once all that it can do alone. Watermarks and reviews wait for a standstill. */
        NODE,
        /** As {@link #NODE}, but watermarks and reviews may come at any time. */
        TIMER,
        /** Each control, snapshot, stage of a stop, step of an aggregator and run of a JVM's collector is a move. */
        STEP
    }

    private static final int MAX_ROUNDS = 1_000;

    private final Cluster cluster;
    private final Grain grain;
    private final FreeReferences program;
    private final FreeFaults faults;

    SmallCluster(Cluster cluster, Grain grain, FreeReferences program, FreeFaults faults) {
        this.cluster = cluster;
        this.grain = grain;
        this.program = program;
        this.faults = faults;
        ClusterNormalForm.prepare(cluster);
    }

    @Override
    public List<Move> moves() {
        if (program.isInTurn()) {
            return program.movesInTurn();
        }
        List<Move> moves = new ArrayList<>();
        for (Packet packet : cluster.wires.packets) {
            if (cluster.wires.firstOnTheWayOf(packet).equals(packet)) {
                moves.add(Move.due(() -> cluster.wires.deliver(packet), FreeFaults.describe(packet), "arrives"));
            }
        }
        for (Message message : cluster.network.messages) {
            if (cluster.canHandle(message)) {
                moves.add(Move.due(() -> program.begin(cluster.receive(message)), message.to, "has a turn"));
            }
        }
        for (Membership.News news : cluster.membership.news) {
            moves.add(Move.due(
                    () -> cluster.membership.hear(news.hearer(), news.subject()), "gossip reaches", news.hearer()));
        }
        for (SimNode node : cluster.nodes) {
            if (!node.crashed) {
                program.addMoves(node, moves);
                addCollector(node, moves);
                for (SimActor actor : node.actors) {
                    program.addMoves(actor, moves);
                    addUpkeep(actor, moves);
                }
            }
        }
        // A removed node would repeat itself for ever, and so would a member whose peer's timer never fired.
        List<SimNode> waiting = cluster.membership.members().stream()
                .filter(node -> node.due != Long.MAX_VALUE)
                .toList();
        if (!waiting.isEmpty()) {
            moves.add(Move.timeout(() -> waiting.forEach(node -> fire(node, Timers::expireAll)), "time passes"));
        }
        faults.addMoves(moves);
        return moves;
    }

    private void addCollector(SimNode node, List<Move> moves) {
        if (node.due <= cluster.now) {
            moves.add(Move.due(() -> node.step(Integer.MAX_VALUE), "the aggregator of", node, "runs"));
        }
        if (node.due != Long.MAX_VALUE && grain != Grain.NODE) {
            moves.add(Move.optional(() -> fire(node, Timers::expirePeriodic), "the timers of", node, "fire"));
        }
        if (grain == Grain.STEP && node.heap.references.stream().anyMatch(reference -> !reference.held)) {
            moves.add(Move.due(() -> node.heap.collect(any -> true), "the JVM of", node, "collects"));
        }
    }

    private void addUpkeep(SimActor actor, List<Move> moves) {
        SimNode node = cluster.home(actor);
        boolean stays = actor.takesMessages() && (actor.isRoot() || actor.parent.takesMessages());
        if (grain == Grain.STEP ? !stays && actor.stage != Stage.GONE : program.maySendFromPostStop(actor)) {
            moves.add(Move.due(() -> cluster.advanceStop(actor, turn -> {}), actor, "goes on stopping"));
        }
        if (grain != Grain.STEP || actor.stage != Stage.RUNNING) {
            return;
        }
        if (node.hasNotices(actor)) {
            moves.add(Move.due(() -> node.applyNotices(actor, false), actor, "reads its side queue"));
        }
        if (actor.dirty || actor.askedForWhole) {
            moves.add(Move.due(() -> node.visit(actor), actor, "reports"));
        }
        if (actor.knowledge().isSimpleGarbage()) {
            moves.add(Move.due(() -> cluster.stopIfSimpleGarbage(actor), actor, "finds that nobody holds it"));
        }
    }

    private static void fire(SimNode node, Consumer<SimNode> timers) {
        timers.accept(node);
        node.wake();
        node.step(Integer.MAX_VALUE);
    }

    @Override
    public void normalize() {
        for (int round = 0; !program.isInTurn() && proceed(); round++) {
            if (round == MAX_ROUNDS) {
                throw new Violation(Violation.Kind.LEAK, "a node works on with nothing coming in");
            }
        }
        ClusterNormalForm.apply(cluster);
    }

    /** Does some of what is no move of its own, and gives whether there was any. */
    private boolean proceed() {
        boolean progress = cluster.wires.deliverAll(
                packet -> isIgnored(packet) || (grain != Grain.STEP && packet.content() instanceof Packet.Ack));
        cluster.membership.news.removeIf(news -> news.hearer().crashed);
        for (Message message : List.copyOf(cluster.network.messages)) {
            if (cluster.home(message.to).crashed) {
                cluster.network.messages.remove(message);
            } else if (isIdle(message)) {
                cluster.receive(message);
            }
        }
        for (SimNode node : cluster.nodes) {
            if (!node.crashed) {
                progress |= grain == Grain.STEP ? dropDeadNotices(node) : work(node);
            }
        }
        return progress;
    }

    private static boolean isIgnored(Packet packet) {
        return packet.to().crashed
                || (packet.content() instanceof Packet.Batch && packet.to().connection(packet.from()).fenced);
    }

    // A root counts nothing and can act at any time, so it makes no difference when it handles this.
    private boolean isIdle(Message message) {
        return message.to.isRoot()
                && message.refobs.isEmpty()
                && message.kind != Message.Kind.TERMINATED
                && cluster.canHandle(message);
    }

    private static boolean dropDeadNotices(SimNode node) {
        for (SimActor actor : node.actors) {
            if (!actor.takesMessages()) {
                node.applyNotices(actor, true);
            }
        }
        return false;
    }

    private boolean work(SimNode node) {
        boolean progress = node.heap.collect(any -> true);
        for (SimActor actor : node.actors) {
            while (!program.maySendFromPostStop(actor) && cluster.advanceStop(actor, turn -> {})) {
                progress = true;
            }
            progress |= cluster.report(actor);
        }
        dropDeadNotices(node);
        if (node.due <= cluster.now) {
            Timers.expireShort(node);
        }
        return node.step(Integer.MAX_VALUE) || progress;
    }

    @Override
    public void checkAtRest() {
        cluster.judge.checkNoLeak();
    }

    @Override
    public Log log() {
        return cluster.log;
    }
}
