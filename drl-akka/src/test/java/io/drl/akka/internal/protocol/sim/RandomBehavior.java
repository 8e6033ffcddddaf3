package io.drl.akka.internal.protocol.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The program that all actors of one execution run. Each execution leaves out some actions and favours others. */
public final class RandomBehavior {
    private enum Action {
        SPAWN(4, false),
        SEND(14, false),
        HAND_OVER(10, true),
        RELEASE(7, false),
        FORGET(4, true),
        SEND_INFO(1, true),
        SEND_OUTSIDE(1, true),
        WATCH(4, true),
        UNWATCH(1, true),
        ANCHOR(1, true),
        TAKE_GRANT(2, true),
        UNANCHOR(2, true),
        PIN(2, true),
        STOP(2, true);

        final int weight;
        final boolean optional;

        Action(int weight, boolean optional) {
            this.weight = weight;
            this.optional = optional;
        }
    }

    private final AbstractWorld world;
    private final Dice dice;
    private final Supplier<Action> actions;
    private final int population;
    private final int longestTurn;

    public RandomBehavior(AbstractWorld world, Dice dice, int nodes) {
        this.world = world;
        this.dice = dice;
        this.actions = dice.loaded(
                Action.values(),
                Arrays.stream(Action.values())
                        .mapToInt(action -> action.optional && dice.oneIn(2) ? 0 : action.weight * dice.between(1, 3))
                        .toArray());
        this.population = dice.between(3, 9) + 2 * (nodes - 1);
        this.longestTurn = dice.between(2, 6);
    }

    /** Starts a few actors, and often leaves them to themselves. */
    public void onBoot(Turn root) {
        for (int left = dice.between(1, 3); left > 0; left--) {
            spawn(root);
        }
        for (int left = dice.between(0, 4); left > 0; left--) {
            root.send(dice.pick(root.self.state), refobs(root.self));
        }
        if (dice.oneIn(2)) {
            List.copyOf(root.self.state).forEach(root::release);
        }
    }

    public void onMessage(Turn turn) {
        for (int left = dice.between(0, longestTurn); left > 0 && turn.self.takesMessages(); left--) {
            act(turn, turn.self);
        }
    }

    public void onPostStop(Turn turn) {
        if (dice.oneIn(2)) {
            turn.send(known(turn.self), refobs(turn.self));
        }
    }

    private void act(Turn turn, SimActor self) {
        switch (actions.get()) {
            case SPAWN -> spawn(turn);
            case SEND -> turn.send(known(self), refobs(self));
            case HAND_OVER ->
                withAny(self.state, target -> {
                    turn.send(target, self);
                    turn.release(target);
                });
            case RELEASE -> withAny(self.state, turn::release);
            case FORGET -> withAny(self.state, turn::forget);
            case SEND_INFO -> withAny(self.state, turn::sendInfo);
            case SEND_OUTSIDE -> {
                SimActor target = known(self);
                if (world.mayExpose(self, target)) {
                    turn.sendOutside(target);
                }
            }
            case WATCH -> turn.watch(known(self));
            case UNWATCH -> withAny(self.watched, turn::unwatch);
            case ANCHOR -> withAny(self.state, turn::anchor);
            case TAKE_GRANT ->
                withAny(
                        world.actors.stream()
                                .filter(other -> other != self && other.pinned && other.takesMessages())
                                .filter(other -> other.node == self.node)
                                .toList(),
                        turn::anchorGranted);
            case UNANCHOR -> withAny(self.anchors, turn::unanchor);
            case PIN -> turn.pin();
            case STOP -> {
                // A root takes all its descendants with it, which leaves little to test.
                if (!self.isRoot() || dice.oneIn(20)) {
                    turn.stop();
                }
            }
        }
    }

    private void spawn(Turn turn) {
        if (world.actors.stream()
                        .filter(actor -> actor.takesMessages() && !actor.removed)
                        .count()
                < population) {
            turn.spawn("a" + world.actors.size(), refobs(turn.self));
        }
    }

    private SimActor known(SimActor self) {
        return dice.oneIn(4 * self.state.size() + 1) ? self : dice.pick(self.state);
    }

    private SimActor[] refobs(SimActor self) {
        List<SimActor> refobs = new ArrayList<>();
        for (int left = dice.between(0, 2); left > 0; left--) {
            refobs.add(dice.oneIn(4) ? self : known(self));
        }
        refobs.removeIf(target -> !world.mayPass(self, target));
        return refobs.toArray(SimActor[]::new);
    }

    private void withAny(Collection<SimActor> choices, Consumer<SimActor> action) {
        if (!choices.isEmpty()) {
            action.accept(dice.pick(choices));
        }
    }
}
