package io.drl.akka.internal.protocol.sim;

import io.drl.akka.internal.protocol.search.Move;
import io.drl.akka.internal.protocol.sim.SimActor.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Every program of so many operations, for a search. Any actor may spend them, in any turn. */
public class FreeProgram {
    public enum Operation {
        /** A message with no refob, to an actor that it holds. */
        SEND,
        /** A message with one refob, which may be the sender's own. */
        PASS,
        /** A message with the sender's own refob, and the release of the recipient. */
        HAND_OVER,
        RELEASE,
        FORGET,
        SPAWN,
        WATCH,
        PIN,
        STOP,
        /** A root stops, and all the node's actors with it. */
        STOP_ROOT
    }

    /** One operation with its operands. */
    public record Action(Object name, List<SimActor> operands, Consumer<Turn> effect) {}

    private final AbstractWorld world;
    private final List<Operation> operations;
    private int left;

    /** While a turn lasts, nothing else happens. */
    private Turn open;

    public FreeProgram(AbstractWorld world, int budget, List<Operation> operations) {
        this.world = world;
        this.left = budget;
        this.operations = operations;
    }

    public boolean isInTurn() {
        return open != null;
    }

    protected boolean isSpent() {
        return left == 0;
    }

    /** A move that costs one operation. */
    protected Move spending(Runnable action, Object... words) {
        return Move.optional(
                () -> {
                    left--;
                    action.run();
                },
                words);
    }

    /** Lets an actor spend operations in a turn that has just begun. */
    public void begin(Turn turn) {
        boolean acts =
                !isSpent() && turn.self.takesMessages() && !actions(turn.self).isEmpty();
        // A root can act at any time, so it gains nothing by a turn.
        open = acts && !turn.self.isRoot() ? turn : null;
    }

    public List<Move> movesInTurn() {
        Turn turn = open;
        List<Move> moves = new ArrayList<>();
        moves.add(Move.due(() -> open = null, turn.self, "ends its turn"));
        for (Action action : actions(turn.self)) {
            moves.add(move(turn.self, action, () -> {
                action.effect().accept(turn);
                begin(turn);
            }));
        }
        return moves;
    }

    /** Adds what an actor can do with no message. */
    public void addMoves(SimActor actor, List<Move> moves) {
        if (actor.stage == Stage.RUNNING && actor.pinned) {
            moves.add(Move.due(() -> begin(world.wake(actor).unpin()), "the timer of", actor, "fires"));
        }
        if (actor.stage == Stage.RUNNING && actor.isRoot() && !isSpent()) {
            for (Action action : actions(actor)) {
                moves.add(move(actor, action, () -> action.effect().accept(world.wake(actor))));
            }
        }
        if (maySendFromPostStop(actor)) {
            for (Action action : sends(actor)) {
                Runnable postStop = () -> world.advanceStop(actor, turn -> {
                    left--;
                    action.effect().accept(turn);
                });
                moves.add(Move.optional(postStop, actor, "in PostStop:", action.name(), action.operands()));
            }
        }
    }

    public boolean maySendFromPostStop(SimActor actor) {
        return actor.stage == Stage.STOPPING && actor.hasLastWords && !isSpent();
    }

    private Move move(SimActor actor, Action action, Runnable effect) {
        return spending(effect, actor, "does", action.name(), action.operands());
    }

    protected List<Action> actions(SimActor self) {
        List<Action> actions = sends(self);
        for (SimActor target : self.state) {
            offer(actions, Operation.HAND_OVER, List.of(target), turn -> {
                turn.send(target, self);
                turn.release(target);
            });
            // Nobody accounts for the refobs to a root.
            if (!target.isRoot()) {
                offer(actions, Operation.RELEASE, List.of(target), turn -> turn.release(target));
                offer(actions, Operation.FORGET, List.of(target), turn -> turn.forget(target));
                if (!self.watched.contains(target)) {
                    offer(actions, Operation.WATCH, List.of(target), turn -> turn.watch(target));
                }
            }
        }
        offer(actions, Operation.SPAWN, List.of(), turn -> turn.spawn("child" + world.actors.size()));
        offer(actions, self.isRoot() ? Operation.STOP_ROOT : Operation.STOP, List.of(), Turn::stop);
        if (!self.isRoot() && !self.pinned) {
            offer(actions, Operation.PIN, List.of(), Turn::pin);
        }
        return actions;
    }

    private List<Action> sends(SimActor self) {
        List<Action> actions = new ArrayList<>();
        List<SimActor> refobs = new ArrayList<>(self.state);
        refobs.add(self);
        refobs.removeIf(refob -> refob.isRoot() || !world.mayPass(self, refob));
        for (SimActor target : self.state) {
            offer(actions, Operation.SEND, List.of(target), turn -> turn.send(target));
            for (SimActor refob : refobs) {
                if (refob != target) {
                    offer(actions, Operation.PASS, List.of(target, refob), turn -> turn.send(target, refob));
                }
            }
        }
        return actions;
    }

    private void offer(List<Action> actions, Operation operation, List<SimActor> operands, Consumer<Turn> effect) {
        if (operations.contains(operation)) {
            actions.add(new Action(operation, operands, effect));
        }
    }
}
