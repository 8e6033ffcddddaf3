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

    private static final class Watch {
        @Nullable
        Target<?> target;

        /** In place of a fact about the target, if it is not managed. */
        @Nullable
        Wait wait;

        @Nullable
        Object message;

        boolean holds;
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
        if (watch.target != null) {
            watcher.knowledge().watching(watch.target, false);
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
        // A supervisor that is backing off would replay the signal where we cannot prevent a death pact. Its
        // children's signals are its own to wait for.
        if (watcher.waits().isBackingOff() && !watcher.children().isStopping(real)) {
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

    void backoffEnded() {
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
