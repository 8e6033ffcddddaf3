package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.protocol.search.Move;
import io.drl.akka.internal.protocol.search.State;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** All that can happen next on one node, for a search. */
final class SmallWorld implements State {
    /** What may happen once in a run. */
    enum Mishap {
        /** A snapshot waits while later ones overtake it, and may be lost. Any other is stored at once. */
        LATE_SNAPSHOT,
        /** The inline detector tries an actor, and sees none of the messages that are under way. */
        DETECTOR,
        /** For {@link Tampering#INFO_WITHOUT_A_TURN}, which the world itself does not play. */
        STRAY_INFO
    }

    private final World world;
    private final FreeProgram program;
    private List<Mishap> mishaps;

    SmallWorld(World world, FreeProgram program, List<Mishap> mishaps) {
        this.world = world;
        this.program = program;
        this.mishaps = world.tampering == Tampering.INFO_WITHOUT_A_TURN ? List.of(Mishap.STRAY_INFO) : mishaps;
    }

    @Override
    public List<Move> moves() {
        if (program.isInTurn()) {
            return program.movesInTurn();
        }
        List<Move> moves = new ArrayList<>();
        for (Message message : world.network.messages) {
            if (message.to.stage == Stage.RUNNING || message.kind == Message.Kind.START) {
                moves.add(Move.due(() -> program.begin(world.receive(message)), "a message reaches", message.to));
            }
        }
        Set<Object> channels = new HashSet<>();
        for (Network.Posted posted : world.network.controls) {
            if (channels.add(List.of(posted.control().owner(), posted.target()))) {
                moves.add(Move.due(
                        () -> world.deliverControl(posted.control().owner(), posted.target()),
                        "a control reaches",
                        posted.target()));
            }
        }
        for (Snapshot late : world.network.snapshots) {
            moves.add(Move.due(() -> world.deliver(late), "the late snapshot arrives"));
            moves.add(Move.optional(() -> lose(late), "the late snapshot is lost"));
        }
        moves.add(Move.due(world::scan, "the shard scans"));
        for (SimActor actor : world.actors) {
            program.addMoves(actor, moves);
            if (actor.stage == Stage.RUNNING) {
                addUpkeep(actor, moves);
                mishaps.forEach(mishap -> addMishap(mishap, actor, moves));
            }
            if (actor.stage != Stage.GONE
                    && !(actor.takesMessages() && (actor.isRoot() || actor.parent.takesMessages()))) {
                moves.add(Move.due(() -> world.advanceStop(actor, turn -> {}), actor, "goes on stopping"));
            }
        }
        return moves;
    }

    private void addUpkeep(SimActor actor, List<Move> moves) {
        if (!actor.needs().containsAll(actor.unswept)) {
            moves.add(Move.due(() -> world.sweep(actor), actor, "is traced"));
        }
        if (!actor.pinned && actor.knowledge.isSimpleGarbage()) {
            moves.add(Move.due(() -> world.stopIfSimpleGarbage(actor), actor, "finds that nobody holds it"));
        }
        if (actor.dirty || actor.askedForWhole) {
            moves.add(Move.due(() -> world.deliver(world.snapshot(actor)), actor, "reports"));
        }
    }

    private void addMishap(Mishap mishap, SimActor actor, List<Move> moves) {
        if (actor.isRoot() || (mishap == Mishap.LATE_SNAPSHOT && !actor.dirty)) {
            return;
        }
        Runnable action = switch (mishap) {
            case LATE_SNAPSHOT -> () -> world.snapshot(actor);
            case DETECTOR -> () -> new InlineDetector(world, message -> true, posted -> false).collect(actor);
            case STRAY_INFO -> () -> actor.state.forEach(new Turn(world, actor)::sendInfo);
        };
        moves.add(Move.optional(
                () -> {
                    mishaps = List.of();
                    action.run();
                },
                mishap,
                "at",
                actor));
    }

    // The host's duty: see protocol.md.
    private void lose(Snapshot snapshot) {
        world.lose(snapshot);
        ((SimActor) snapshot.actor()).askedForWhole = true;
    }

    @Override
    public void normalize() {
        WorldNormalForm.apply(world);
    }

    @Override
    public void checkAtRest() {
        world.truth.checkNoLeak();
        // It has nothing left to do but count the shard's names.
        world.drain(true);
    }

    @Override
    public Log log() {
        return world.log;
    }
}
