package io.drl.akka.cluster.internal.protocol.sim;

import io.drl.akka.cluster.internal.protocol.sim.PlainMail.Reading;
import io.drl.akka.internal.protocol.search.Move;
import io.drl.akka.internal.protocol.sim.FreeProgram;
import io.drl.akka.internal.protocol.sim.SimActor;
import java.util.List;

/** A {@link FreeProgram} that may also spend its operations on plain references. */
final class FreeReferences extends FreeProgram {
    enum Use {
        /** An actor makes a plain reference of a refob. */
        EXPOSE,
        /** A node sends a reference to the root of a third node or of the home, and drops it. */
        FORWARD,
        /** A node sends a message through a reference. */
        TELL,
        DROP
    }

    private final Cluster cluster;
    private final List<Use> uses;

    FreeReferences(Cluster cluster, int budget, List<Operation> operations, List<Use> uses) {
        super(cluster, budget, operations);
        this.cluster = cluster;
        this.uses = uses;
    }

    static Packet forward(Reference reference, SimNode to) {
        SimNode from = reference.node;
        Packet packet = from.cluster.plainMail.send(from, to.root(), List.of(reference), Reading.RESOLVED);
        from.heap.drop(reference);
        return packet;
    }

    @Override
    protected List<Action> actions(SimActor self) {
        List<Action> actions = super.actions(self);
        Heap heap = cluster.home(self).heap;
        for (SimActor target : self.state) {
            if (uses.contains(Use.EXPOSE) && heap.canExpose(target)) {
                actions.add(new Action(Use.EXPOSE, List.of(target), turn -> heap.expose(turn, target, false)));
            }
        }
        return actions;
    }

    /** Adds what any code on a node can do with the references there. */
    void addMoves(SimNode node, List<Move> moves) {
        if (isSpent()) {
            return;
        }
        for (Reference reference : node.heap.held()) {
            for (SimNode to : cluster.nodes) {
                if (to != node) {
                    offer(moves, Use.FORWARD, reference, () -> forward(reference, to));
                }
            }
            if (reference.claim != null) {
                offer(
                        moves,
                        Use.TELL,
                        reference,
                        () -> cluster.plainMail.send(node, reference.target, List.of(), Reading.RESOLVED));
            }
            offer(moves, Use.DROP, reference, () -> node.heap.drop(reference));
        }
    }

    private void offer(List<Move> moves, Use use, Reference reference, Runnable action) {
        if (uses.contains(use)) {
            moves.add(spending(action, reference.node, "does", use, reference));
        }
    }
}
