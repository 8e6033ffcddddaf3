package io.drl.akka.internal.pin;

import akka.actor.ActorRef;
import akka.actor.typed.Terminated;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.bridge.StandIn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The actors that one actor watches. Each can wake it by stopping. It belongs to whoever has the actor's turn. */
public final class Watches {
    private final ActorState watcher;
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

    /** How many watches are of a managed actor whose box does not keep the watcher's, or the other way round. */
    private int owed;

    /** The children that the watcher has stopped. */
    private final Set<ActorRef> stopping = Collections.newSetFromMap(new WeakHashMap<>(2));

    private static final class Watch {
        @Nullable
        Target<?> target;

        /** In place of a fact about the target, if it is not managed. */
        @Nullable
        Pin pin;

        /** What Akka was given for each message of a {@code watchWith}. It may keep an earlier one that is queued. */
        List<Object> messages = List.of();

        boolean owed;
        boolean holds;
        boolean delaysRestart;
        List<Target<?>> ancestors = List.of();

        /** The user's reference, if the target is unknown. It may be a lease, such as a message adapter's. */
        @Nullable
        @SuppressWarnings("UnusedVariable") // Only kept reachable.
        Object reference;
    }

    public Watches(ActorState watcher) {
        this.watcher = watcher;
    }

    /**
     * Begins a watch. Akka gets the real reference, since its cell would keep a lease for as long as the watch lasts.
     *
     * @param target the watched actor, if it is managed
     * @param plain whether the watcher must get no signal that it would not have got without the collector
     */
    public void watch(ActorRef real, @Nullable Target<?> target, @Nullable Object message, boolean plain) {
        if (real.equals(watcher.actor().ref())) {
            return;
        }
        Watch watch = watches.get(real);
        Object given = message == null || watch == null ? null : earlier(watch, message);
        LocalActor<?> child = plain && (watch == null || !watch.owed) ? silentChild(real, target) : null;
        Object added = null;
        if (message != null && given == null) {
            // Such a message often has the child's reference, and can only ever come if something else keeps the child.
            added = child != null
                    ? child.deposit(message, true)
                    : watcher.actor().deposit(message, false);
        }
        try {
            watcher.shell().watch(real, added != null ? added : given);
        } catch (RuntimeException refused) {
            withStandIn(added, StandIn::discard);
            throw refused;
        }
        if (watch == null) {
            watch = new Watch();
            watches.put(real, watch);
            // An ancestor stops only after the watcher has, so that signal never comes.
            if (child != null
                    || !watcher.managesAll()
                    || !Refs.isAtOrAbove(real, watcher.actor().ref())) {
                begin(watch, real, target);
            }
        }
        if (added != null) {
            watch.messages =
                    Stream.concat(watch.messages.stream(), Stream.of(added)).toList();
        }
        if (child != null) {
            child.watchedSilently = true;
        } else if (watch.target != null && !(plain && hold(watch, real)) && !watch.owed) {
            watch.owed = true;
            owed++;
            watch.messages.forEach(each -> withStandIn(each, StandIn::retain));
        }
    }

    private static void withStandIn(@Nullable Object given, Consumer<StandIn> action) {
        if (given instanceof StandIn standIn) {
            action.accept(standIn);
        }
    }

    private static @Nullable Object earlier(Watch watch, Object message) {
        return watch.messages.stream()
                .filter(given -> given.equals(message))
                .findFirst()
                .orElse(null);
    }

    private void begin(Watch watch, ActorRef real, @Nullable Target<?> target) {
        watch.target = target;
        if (target != null) {
            if (!real.equals(target.ref())) {
                dependOn(watch, target);
            }
            watcher.knowledge().watching(target, true);
            target.watched();
        } else {
            watch.pin = new Pin(Pin.Kind.WATCH, real.path().toString(), null);
            Pins.begin(watcher, watch.pin);
        }
    }

    /** The watched actor, if it is a child whose collection ends the watch with no signal. */
    private @Nullable LocalActor<?> silentChild(ActorRef real, @Nullable Target<?> target) {
        return watcher.managesAll()
                        && target instanceof LocalActor<?> local
                        && !local.isRoot()
                        && Refs.parent(real).equals(watcher.actor().ref())
                ? local
                : null;
    }

    /** Holds the watched actor, so that the two can only be collected together. False if that cannot be done. */
    private boolean hold(Watch watch, ActorRef real) {
        if (!(watch.target instanceof LocalActor<?> local) || local.isRoot()) {
            return false;

        } else if (!watch.holds) {
            watch.holds = watcher.anchor(local);
            if (watch.holds) {
                watchAncestors(watch, real);
            }
        }
        return watch.holds;
    }

    /** Ends the watch on a child that is about to be collected, unless the program is waiting for its end. */
    public void endSilently(ActorRef child) {
        Watch watch = watches.get(child);
        if (watch != null && !watch.owed && !watcher.shell().isStopping(child)) {
            watcher.shell().unwatch(child);
            unwatched(child);
        }
    }

    /** Whether a signal may come although the JVM finds the watcher's box unreachable. */
    public boolean isOwedSignal() {
        return owed > 0 || restartAwaits > 0 || !postponed.isEmpty();
    }

    /** Keeps the reference that a watch was made with, if nothing else tells whether a collection could end it. */
    public void keepReference(ActorRef real, Object reference) {
        Watch watch = watches.get(real);
        if (watch != null && watch.pin != null) {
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
            dependOn(watch, ancestor);
        }
    }

    /** Notes that what is watched, an actor or a message adapter, would end with this actor. */
    private void dependOn(Watch watch, Target<?> ancestor) {
        if (watch.ancestors.isEmpty()) {
            watch.ancestors = new ArrayList<>(2);
        }
        watch.ancestors.add(ancestor);
        ancestors.merge(ancestor, 1, Integer::sum);
        watcher.knowledge().watching(ancestor, true);
    }

    private void forgetUnlessWatched(Target<?> target) {
        Watch direct = watches.get(target.ref());
        if ((direct == null || direct.target == null) && !ancestors.containsKey(target)) {
            watcher.knowledge().watching(target, false);
        }
    }

    /** Notes that the watcher is stopping this child, so that it is the program that waits for the signal. */
    public void stopping(ActorRef child) {
        stopping.add(child);
    }

    /** Notes that a supervisor will stash every other signal until this watched child has stopped. */
    public void restartAwaits(ActorRef child) {
        Watch watch = watches.get(child);
        if (watch != null && !watch.delaysRestart) {
            watch.delaysRestart = true;
            restartAwaits++;
        }
    }

    /** Ends the watch on this actor, if there is one and Akka is done with it. */
    public void endIfOver(ActorRef real) {
        Watch watch = watches.get(real);
        if (watch == null || watcher.shell().awaitsTermination(real)) {
            return;
        }
        watches.remove(real);
        watch.messages.forEach(each -> withStandIn(each, StandIn::discard));
        owed -= watch.owed ? 1 : 0;
        if (watch.pin != null) {
            Pins.of(watcher).end(watch.pin);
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
    public void unwatched(ActorRef real) {
        endIfOver(real);
        undecided.remove(real);
        postponed.removeIf(signal -> real.equals(Refs.real(signal.getRef())));
    }

    /** What to do with a {@code Terminated}. */
    public enum Delivery {
        AS_USUAL,
        WITHOUT_DEATH_PACT,
        /** It will come again. */
        LATER
    }

    public Delivery deliveryOf(Terminated signal) {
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
        boolean restarting = restartAwaits > 0 || Pins.of(watcher).isBackingOff();
        if (restarting && !stopping.contains(real)) {
            postponed.add(signal);
            return Delivery.LATER;
        }
        collected.remove(real);
        return Delivery.WITHOUT_DEATH_PACT;
    }

    private void resendWhenKnown(Terminated signal, ActorRef real, CompletableFuture<Boolean> byCollection) {
        LocalActor<?> actor = watcher.actor();
        Pin pin = new Pin(Pin.Kind.WATCH, real.path().toString(), null);
        Pins.begin(watcher, pin);
        undecided.add(real);
        CompletableFuture<?> unused = byCollection.thenRun(() -> actor.notify(Notice.of(own -> {
            if (undecided.remove(real)) {
                actor.ref().tell(signal, ActorRef.noSender());
            }
            Pins.of(own).end(pin);
        })));
    }

    public void resendPostponed() {
        postponed.forEach(signal -> watcher.actor().ref().tell(signal, ActorRef.noSender()));
        postponed.clear();
    }

    /** For a watcher that has stopped. */
    public void discardMessages() {
        watches.values().forEach(watch -> watch.messages.forEach(each -> withStandIn(each, StandIn::discard)));
    }

    public void forEachMessage(Consumer<Object> action) {
        for (Watch watch : watches.values()) {
            for (Object given : watch.messages) {
                Object message = StandIn.read(given);
                if (message != null) {
                    action.accept(message);
                }
            }
        }
    }

    /** Whether a plain watch holds this target. */
    public boolean holds(Target<?> target) {
        Watch watch = watches.get(target.ref());
        return watch != null && watch.holds;
    }
}
