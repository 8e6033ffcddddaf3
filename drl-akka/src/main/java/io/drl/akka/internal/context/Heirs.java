package io.drl.akka.internal.context;

import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.Refob;
import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.bridge.Listener;
import io.drl.akka.internal.bridge.Successions;
import io.drl.akka.internal.detect.Freezing;
import io.drl.akka.internal.detect.InlineDetector;
import io.drl.akka.internal.lease.LeasedActor;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * The new children that one actor has asked for under the names of frozen ones. Such an <em>heir</em> waits for the verdict
 * unstarted, and outside Akka's table of children. If the frozen child is condemned, the heir succeeds it. If it thaws, the
 * heir forwards to it for the rest of its life. This object belongs to whoever has the parent's turn.
 */
final class Heirs {
    private final ManagedActor parent;

    /** The latest heir to each name, until it has taken its place in the table or is to stop. */
    private final Map<String, Heir> byName = new HashMap<>();

    /** The same, and the earlier ones that still run. */
    private final Map<ActorRef, Heir> byRef = new HashMap<>();

    /** The frozen children that the program has been told are not there. */
    private final Set<ActorRef> missed = Collections.newSetFromMap(new WeakHashMap<>(2));

    /** The actors that the parent took back while they were frozen, until they have thawed or ended. */
    private final Set<LeasedActor<?>> takenFrozen = ConcurrentHashMap.newKeySet();

    /** @param instead gives the unstarted heir another first behavior */
    private record Heir(ActorRef ref, LeasedActor<?> old, Consumer<Behavior<Object>> instead, AtomicBoolean waiting) {
        /** True once, for whoever then gives the heir its turn. */
        boolean decide() {
            return waiting.compareAndSet(true, false);
        }
    }

    Heirs(ManagedActor parent) {
        this.parent = parent;
    }

    /** Makes a managed heir. The parent holds the old child, and gives the heir a refob to it. */
    @SuppressWarnings("unchecked")
    <U> ActorRef spawnManaged(LeasedActor<?> old, ManagedActor state, Spawned<U> first, Props props) {
        Behavior<Object> forwarder = Behaviors.setup(context -> {
            state.watches().watch(old.ref(), old, null, false);
            return forwarding(((Refob<Object>) old)::tell);
        });
        return spawn(old, first, props, forwarder, other -> first.replace((Behavior<U>) other));
    }

    /** Makes an heir that is not managed, and so keeps the old child by a lease. */
    @SuppressWarnings("unchecked")
    ActorRef spawnUnmanaged(LeasedActor<?> old, Behavior<?> behavior, Props props) {
        AtomicReference<Behavior<Object>> first =
                new AtomicReference<>((Behavior<Object>) Behavior.validateAsInitial(behavior));
        akka.actor.typed.ActorRef<Object> lease = ((Refob<Object>) old).expose();
        Behavior<Object> forwarder = Behaviors.setup(context -> {
            context.watch(lease);
            return forwarding(lease::tell);
        });
        return spawn(old, Behaviors.setup(context -> first.get()), props, forwarder, first::set);
    }

    private static Behavior<Object> forwarding(Consumer<Object> old) {
        return Behaviors.receive(
                (context, message) -> {
                    old.accept(message);
                    return Behaviors.same();
                },
                (context, signal) -> signal instanceof Terminated ? Behaviors.stopped() : Behaviors.same());
    }

    private ActorRef spawn(
            LeasedActor<?> old,
            Behavior<?> first,
            Props props,
            Behavior<Object> forwarder,
            Consumer<Behavior<Object>> instead) {
        ActorRef ref = Successions.create(parent.shell().akkaContext(), old.ref(), first, props);
        missed.remove(old.ref());
        if (!Successions.startHeld(ref)) {
            // Its dispatcher cannot make it wait.
            Freezing.endIfFrozen(old);
            ChildNames.replace(parent, old.ref(), ref);
            return ref;
        }
        Successions.alias(parent.shell().akkaContext(), ref);
        Heir heir = new Heir(ref, old, instead, new AtomicBoolean(true));
        byName.put(ref.path().name(), heir);
        byRef.put(ref, heir);

        // An actor reads its side queue only once it has thawed, and before its next message.
        old.notify(Notice.of(thawed -> {
            if (heir.decide()) {
                instead.accept(forwarder);
                Successions.release(ref);
            }
        }));
        afterEndOf(old.ref(), () -> settle(heir));
        afterEndOf(ref, () -> forget(heir));
        return ref;
    }

    private void afterEndOf(ActorRef actor, Runnable action) {
        Listener.onTermination(actor, () -> {
            parent.actor().notify(Notice.of(own -> action.run()));
            InlineDetector.settleIfIdle(parent);
        });
    }

    /** Gives an heir its place, if the old child is bound to stop. */
    private void settle(Heir heir) {
        LeasedActor<?> old = heir.old();
        if (Successions.isTerminating(parent.shell().akkaContext())) {
            disinherit(heir);
        } else if ((old.isCondemned() || old.isStopped()) && heir.decide()) {
            forget(heir);
            ChildNames.replace(parent, old.ref(), heir.ref());
            Listener.onTermination(old.ref(), () -> Successions.release(heir.ref()));
        }
    }

    /** Has an heir stop after the old child, as one that forwards does by itself. */
    private void disinherit(Heir heir) {
        byName.remove(heir.ref().path().name(), heir);
        if (heir.decide()) {
            heir.instead().accept(Behaviors.stopped());
            Listener.onTermination(heir.old().ref(), () -> Successions.release(heir.ref()));
        }
    }

    private void forget(Heir heir) {
        byName.remove(heir.ref().path().name(), heir);
        byRef.remove(heir.ref());
    }

    /** Comes before each look at this name in the table. */
    void settle(String name) {
        Heir heir = byName.get(name);
        if (heir != null) {
            settle(heir);
        }
    }

    /** Comes before each look at the whole table, and before the parent's end. */
    void settleAll() {
        List.copyOf(byName.values()).forEach(this::settle);
    }

    /** What the program knows a child in the table as: its heir, or else the child itself. */
    ActorRef face(ActorRef child) {
        Heir heir = byName.get(child.path().name());
        return heir != null && heir.old().ref().equals(child) ? heir.ref() : child;
    }

    /** The child in the table that must stop if the program stops this child or heir. */
    ActorRef stopping(ActorRef child) {
        Heir own = byRef.get(child);
        ActorRef old = own == null ? child : own.old().ref();
        missed.remove(old);
        Heir latest = byRef.get(face(old));
        if (latest != null) {
            disinherit(latest);
        }
        return old;
    }

    /** Notes that the parent's hold on this actor came too late to make its verdict fail. */
    void takenFrozen(LeasedActor<?> actor) {
        if (takenFrozen.add(actor)) {
            actor.notify(Notice.of(thawed -> takenFrozen.remove(actor)));
            Listener.onTermination(actor.ref(), () -> takenFrozen.remove(actor));
        }
    }

    boolean wasTakenFrozen(LeasedActor<?> actor) {
        return takenFrozen.contains(actor);
    }

    /** Notes what a look-up has said of a child in the table. */
    void lookedUp(ActorRef child, boolean found) {
        if (found) {
            missed.remove(child);
        } else {
            missed.add(child);
        }
    }

    /** Whether the program may take this child's name for free. */
    boolean wasMissed(ActorRef child) {
        return missed.contains(child);
    }
}
