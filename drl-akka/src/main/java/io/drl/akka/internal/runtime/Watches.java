package io.drl.akka.internal.runtime;

import akka.actor.ActorRef;
import akka.actor.typed.Terminated;
import io.drl.akka.internal.bridge.Refs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The actors that one actor watches. Each can wake it by stopping. It belongs to whoever has the actor's turn. */
final class Watches {
    private final Resident watcher;
    private final Map<ActorRef, Watch> watches = new HashMap<>();

    /** Whether each ended actor was collected. Weak, because an outer supervisor may bring the signal much later. */
    private final Map<ActorRef, CompletableFuture<Boolean>> collected = new WeakHashMap<>(2);

    /** The remote actors whose signal waits for that answer. */
    private final Set<ActorRef> undecided = new HashSet<>(0);

    private final List<Terminated> postponed = new ArrayList<>(0);

    /** How many children a supervisor is waiting for before it restarts the watcher. */
    private int restartAwaits;

    /** The actors that would take a plainly watched one with them, and for how many watches each would. */
    private final Map<Target<?>, Integer> ancestors = new HashMap<>(0);

    private static final class Watch {
        @Nullable
        Target<?> target;

        /** In place of a fact about the target, if it is not managed. */
        @Nullable
        Wait wait;

        @Nullable
        Object message;

        boolean holds;
        boolean delaysRestart;
        List<Target<?>> ancestors = List.of();

        /** The user's reference, if the target is unknown. It may be a lease, such as a message adapter's. */
        @Nullable
        @SuppressWarnings("UnusedVariable") // Only kept reachable.
        Object reference;
    }

    Watches(Resident watcher) {
        this.watcher = watcher;
    }

    /**
     * Records a watch that Akka has accepted.
     *
     * @param target the watched actor, if it is managed
     * @param hold whether the watch keeps it, as a plain one does, so that existing code sees no new signal
     */
    void add(ActorRef real, @Nullable Target<?> target, @Nullable Object message, boolean hold) {
        if (real.equals(watcher.actor().ref())) {
            return;
        }
        Watch watch = watches.get(real);
        if (watch == null) {
            watch = new Watch();
            watches.put(real, watch);
            watch.target = target;
            if (target != null) {
                watcher.knowledge().watching(target, true);
                target.watched();
            } else {
                watch.wait = new Wait(Wait.Kind.WATCH, real.path().toString(), null);
                Waits.begin(watcher, watch.wait);
            }
        }
        if (message != null) {
            // Akka may keep an earlier message too, if that watch's signal is already in the mailbox.
            watch.message =
                    watch.message == null || watch.message.equals(message) ? message : List.of(watch.message, message);
        }
        if (hold && !watch.holds && watch.target instanceof LocalActor<?> local && !local.isRoot()) {
            watch.holds = watcher.anchor(local);
            if (watch.holds) {
                watchAncestors(watch, real);
            }
        }
    }

    /** Keeps the reference that a watch was made with, if nothing else tells whether a collection could end it. */
    void keepReference(ActorRef real, Object reference) {
        Watch watch = watches.get(real);
        if (watch != null && watch.target == null) {
            watch.reference = reference;
        }
    }

    // An idle actor still stops with its ancestors. Those that it shares with the watcher would stop both.
    private void watchAncestors(Watch watch, ActorRef real) {
        ActorRef self = watcher.actor().ref();
        for (ActorRef above = Refs.parent(real); !Refs.isAtOrAbove(above, self); above = Refs.parent(above)) {
            LocalActor<?> ancestor = LocalActor.of(above);
            if (ancestor == null) {
                return;
            }
            if (watch.ancestors.isEmpty()) {
                watch.ancestors = new ArrayList<>(2);
            }
            watch.ancestors.add(ancestor);
            ancestors.merge(ancestor, 1, Integer::sum);
            watcher.knowledge().watching(ancestor, true);
        }
    }

    private void forgetUnlessWatched(Target<?> target) {
        Watch direct = watches.get(target.ref());
        if ((direct == null || direct.target == null) && !ancestors.containsKey(target)) {
            watcher.knowledge().watching(target, false);
        }
    }

    /** Notes that a supervisor will stash every other signal until this watched child has stopped. */
    void restartAwaits(ActorRef child) {
        Watch watch = watches.get(child);
        if (watch != null && !watch.delaysRestart) {
            watch.delaysRestart = true;
            restartAwaits++;
        }
    }

    /** Ends the watch on this actor, if there is one and Akka is done with it. */
    void endIfOver(ActorRef real) {
        Watch watch = watches.get(real);
        if (watch == null || watcher.shell().awaitsTermination(real)) {
            return;
        }
        watches.remove(real);
        if (watch.wait != null) {
            watcher.waits().end(watch.wait);
        }
        if (watch.delaysRestart && --restartAwaits == 0) {
            resendPostponed();
        }
        for (Target<?> ancestor : watch.ancestors) {
            ancestors.computeIfPresent(ancestor, (any, count) -> count == 1 ? null : count - 1);
            forgetUnlessWatched(ancestor);
        }
        if (watch.target != null) {
            forgetUnlessWatched(watch.target);
            if (watch.holds) {
                watcher.unanchor(watch.target);
            }
            collected.put(real, watch.target.endedByCollection());
        }
    }

    /** Ends the watch on this actor for an unwatch, after which no signal may come. */
    void unwatched(ActorRef real) {
        endIfOver(real);
        undecided.remove(real);
        postponed.removeIf(signal -> real.equals(Refs.real(signal.getRef())));
    }

    /** What to do with a {@code Terminated}. */
    enum Delivery {
        AS_USUAL,
        WITHOUT_DEATH_PACT,
        /** It will come again. */
        LATER
    }

    Delivery deliveryOf(Terminated signal) {
        ActorRef real = Refs.requireReal(signal.getRef());
        CompletableFuture<Boolean> byCollection = collected.get(real);
        if (byCollection != null && !byCollection.isDone()) {
            resendWhenKnown(signal, real, byCollection);
            return Delivery.LATER;
        }
        if (byCollection == null || !byCollection.join()) {
            collected.remove(real);
            return Delivery.AS_USUAL;
        }
        // A supervisor that is restarting would replay the signal where we cannot prevent a death pact. Its
        // children's signals are its own to wait for.
        boolean restarting = restartAwaits > 0 || watcher.waits().isBackingOff();
        if (restarting && !watcher.children().isStopping(real)) {
            postponed.add(signal);
            return Delivery.LATER;
        }
        collected.remove(real);
        return Delivery.WITHOUT_DEATH_PACT;
    }

    private void resendWhenKnown(Terminated signal, ActorRef real, CompletableFuture<Boolean> byCollection) {
        LocalActor<?> actor = watcher.actor();
        Wait wait = new Wait(Wait.Kind.WATCH, real.path().toString(), null);
        Waits.begin(watcher, wait);
        undecided.add(real);
        CompletableFuture<?> unused = byCollection.thenRun(() -> actor.notify(Notice.of(own -> {
            if (undecided.remove(real)) {
                actor.ref().tell(signal, ActorRef.noSender());
            }
            own.waits().end(wait);
        })));
    }

    void resendPostponed() {
        postponed.forEach(signal -> watcher.actor().ref().tell(signal, ActorRef.noSender()));
        postponed.clear();
    }

    void forEachMessage(Consumer<Object> action) {
        for (Watch watch : watches.values()) {
            if (watch.message != null) {
                action.accept(watch.message);
            }
        }
    }

    /** Whether a plain watch holds this target. */
    boolean holds(Target<?> target) {
        Watch watch = watches.get(target.ref());
        return watch != null && watch.holds;
    }
}
