package io.drl.akka.oneline.workload;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.StashBuffer;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/**
 * One actor's state, and what it does with a message. Whatever sets off other actors, such as a stop or a watch, ends
 * the walk, which would race with them.
 */
final class Mind {
    static final int STASH_SIZE = 4;

    private static final int MOST_KEPT = 4;
    private static final int MOST_DEPTH = 5;

    final World world;
    final ActorContext<Message> context;
    final String name;

    private final TimerScheduler<Message> timers;
    private final StashBuffer<Message> stash;
    private final Failure onFailure;

    /** Sorted, since obituaries come in any order. */
    private final Map<String, Handle> kept = new TreeMap<>();

    private Behavior<Message> current;
    private boolean mayBecome;
    private boolean stashing;

    /** @param knownName or null. It saves a call of {@code getSelf}, after which the context has a reference. */
    Mind(
            World world,
            String knownName,
            ActorContext<Message> context,
            TimerScheduler<Message> timers,
            StashBuffer<Message> stash,
            Failure onFailure) {
        this.world = world;
        this.context = context;
        this.timers = timers;
        this.stash = stash;
        this.onFailure = onFailure;
        name = knownName != null ? knownName : Handle.of(context.getSelf()).actor();
        world.note(name + " starts");
        declareHoldings();
        world.sleepers.remove(name);
    }

    /** An actor that changes between the two styles. */
    static Behavior<Message> ordinary(World world, String knownName, Failure onFailure, long seed) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> Behaviors.withStash(STASH_SIZE, stash -> {
            Mind mind = new Mind(world, knownName, context, timers, stash, onFailure);
            return mind.becomeAny(new SplittableRandom(seed));
        })));
    }

    Behavior<Message> stayAs(Behavior<Message> behavior) {
        current = behavior;
        return behavior;
    }

    private Behavior<Message> becomeAny(SplittableRandom dice) {
        mayBecome = true;
        return stayAs(dice.nextBoolean() ? new ObjectStyle(this) : FunctionalStyle.create(this));
    }

    void keep(Handle handle) {
        kept.put(handle.toString(), handle);
    }

    Behavior<Message> onTerminated(Terminated signal) {
        world.noteUnlessDoomed(
                name,
                "hears that " + Handle.of(signal.getRef()) + (signal instanceof ChildFailed ? " failed" : " stopped"));
        return Behaviors.same();
    }

    Behavior<Message> onPreRestart() {
        world.note(name + " restarts");
        return Behaviors.same();
    }

    Behavior<Message> onMessage(Message message) {
        try {
            if (message instanceof Message.Obituary obituary) {
                world.noteUnlessDoomed(name, "gets " + message);
                keep(obituary.heir());
                return Behaviors.same();
            }
            world.note(name + " gets " + message + " and has " + kept.keySet());
            if (message instanceof Message.Walk walk) {
                return onWalk(walk);
            } else if (message instanceof Message.Alarm alarm) {
                world.sleepers.remove(name);
                return onWalk(alarm.walk());
            } else if (message instanceof Message.Question question) {
                question.replyTo().tell(question.walk());
            } else if (message instanceof Message.Gift gift) {
                if (stashing && !stash.isFull()) {
                    stash.stash(gift);
                } else {
                    keep(gift.handle());
                }
            }
            return Behaviors.same();
        } finally {
            declareHoldings();
        }
    }

    private Behavior<Message> onWalk(Message.Walk walk) {
        SplittableRandom dice = new SplittableRandom(walk.seed());
        walk.luggage().forEach(this::keep);
        while (kept.size() > MOST_KEPT || (!kept.isEmpty() && dice.nextInt(8) == 0)) {
            kept.remove(any(dice).toString());
        }
        if (walk.hops() == 0) {
            return finish(dice);
        }
        pass(walk.next(dice, dice.nextBoolean() ? List.of(any(dice)) : List.of()), dice);
        return mayBecome && dice.nextInt(4) == 0 ? becomeAny(dice) : Behaviors.same();
    }

    private void pass(Message.Walk walk, SplittableRandom dice) {
        int roll = dice.nextInt(20);
        if ((roll < 6 || (kept.isEmpty() && roll < 14)) && name.split("/", -1).length < MOST_DEPTH) {
            spawn(walk, dice).tell(walk);
        } else if (roll == 18) {
            world.sleepers.add(name);
            timers.startSingleTimer(new Message.Alarm(walk), Duration.ofMillis(1));
        } else if (roll == 19) {
            world.sleepers.add(name);
            context.ask(
                    Message.Walk.class,
                    any(dice).ref(),
                    Duration.ofHours(1),
                    replyTo -> new Message.Question(walk, replyTo),
                    (answer, failure) -> {
                        world.sleepers.remove(name);
                        return answer != null
                                ? answer
                                : new Message.NoAnswer(failure.getClass().getName());
                    });
        } else {
            any(dice).ref().tell(walk);
        }
    }

    private ActorRef<Message> spawn(Message.Walk walk, SplittableRandom dice) {
        long seed = dice.nextLong();
        String label = "n" + Long.toHexString(seed >>> 24);
        ActorRef<?> child = dice.nextBoolean()
                ? context.spawn(walk.species().apply(seed, name + "/" + label), label)
                : context.spawnAnonymous(walk.species().apply(seed, null));
        if (dice.nextInt(3) > 0) {
            keep(Handle.of(child));
        }
        if (dice.nextInt(3) == 0) {
            watch(Handle.of(child), dice);
        }
        return child.unsafeUpcast();
    }

    private Behavior<Message> finish(SplittableRandom dice) {
        if (dice.nextInt(8) == 0) {
            ActorContext<Message> captured = context;
            world.open(new World.Door(name, walk -> captured.getSelf().tell(walk)));
            return Behaviors.same();
        }
        Handle other = any(dice);
        boolean isTop = Handle.parentOf(name).isEmpty();
        switch (dice.nextInt(13)) {
            case 0 -> watch(other, dice);
            case 1 -> unwatch(other);
            case 2, 3 -> {
                if (!other.isAdapter() && Handle.parentOf(other.actor()).equals(name)) {
                    world.doom(other.actor());
                    context.stop(other.ref());
                }
            }
            case 4 -> {
                if (!isTop) {
                    world.doom(name);
                    return Behaviors.stopped();
                }
            }
            case 5, 6 -> {
                if (!isTop) {
                    throw fail();
                }
            }
            case 7 -> {
                stashing = !stashing;
                return stash.unstashAll(current);
            }
            case 8 -> {
                CompletableFuture<Message.Walk> future = new CompletableFuture<>();
                context.pipeToSelf(future, (walk, failure) -> walk);
                world.open(new World.Door(name, future::complete));
            }
            case 9 -> world.open(new World.Door(other.actor(), other.ref()::tell));
            default -> other.ref().tell(new Message.Gift(any(dice)));
        }
        return Behaviors.same();
    }

    private Failure.Thrown fail() {
        if (onFailure != Failure.RESUME) {
            world.doom(name);
        }
        if (onFailure == Failure.BACK_OFF) {
            world.sleepers.add(name);
        }
        return new Failure.Thrown(name);
    }

    private void watch(Handle other, SplittableRandom dice) {
        if (other.isAdapter() || other.actor().equals(name)) {
            return;
        }
        // Akka refuses a second watch with another message.
        unwatch(other);
        if (dice.nextBoolean()) {
            context.watch(other.ref());
            world.census.watches(name, other.actor(), name);
        } else {
            Handle heir = any(dice);
            context.watchWith(other.ref(), new Message.Obituary(other.actor(), heir));
            world.census.watches(name, other.actor(), heir.actor());
        }
    }

    private void unwatch(Handle other) {
        if (!other.isAdapter()) {
            context.unwatch(other.ref());
            world.census.unwatches(name, other.actor());
        }
    }

    /** Mostly a reference from the state, and otherwise a new one to this actor. */
    private Handle any(SplittableRandom dice) {
        if (!kept.isEmpty() && dice.nextInt(4) > 0) {
            return List.copyOf(kept.values()).get(dice.nextInt(kept.size()));
        }
        return dice.nextBoolean()
                ? Handle.of(context.getSelf())
                : new Handle(name, context.messageAdapter(Message.class, message -> message), true);
    }

    private void declareHoldings() {
        List<String> held = new ArrayList<>();
        kept.values().forEach(handle -> held.add(handle.actor()));
        stash.forEach(gift -> held.add(((Message.Gift) gift).handle().actor()));
        world.census.holds(name, held);
    }
}
