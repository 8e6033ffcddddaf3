package io.drl.akka.internal.runtime;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import io.drl.akka.internal.bridge.AkkaBehaviors;
import io.drl.akka.internal.bridge.CellState;
import io.drl.akka.internal.bridge.Shell;
import io.drl.akka.internal.lease.Box;
import io.drl.akka.internal.lease.Finalizers;
import io.drl.akka.internal.lease.Parking;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Moves one actor's state between its cell and its {@link Box}. It belongs to whoever has the actor's turn.
 *
 * <p>A box that the JVM has collected cannot be brought back, so an actor parks only if all that could wake it leads to
 * its box. Its leases and its context do by themselves. The actors in its listing are made to: it <em>links</em> its box
 * into each of theirs. Anything else, such as a timer or an owner on another node, keeps it from parking.
 */
final class Parker {
    /** How often an actor parks at the end of a turn. Most garbage dies young, and then never waits for a visit. */
    private static final int EARLY_PARKS = 4;

    private record Contents(CellState cell, ManagedContext<?> context) {}

    private final ActorState state;
    private final Parking parking;

    /** The listed actors whose boxes may not lead to ours. */
    private @Nullable Set<ActorName> unlinked;

    /** What is left of the behavior while it is parked, for {@code PostStop}. */
    private @Nullable Behavior<?> handler;

    /** In observe mode, what the JVM would finalize, such as an executor, although the state comes back. */
    @SuppressWarnings("UnusedVariable") // Only kept reachable.
    private @Nullable List<Object> finalizable;

    private byte earlyParks = EARLY_PARKS;
    private boolean parked;
    private boolean hadOwners;
    private boolean handlerKeepsState;

    Parker(ActorState state) {
        this.state = state;
        parking = state.actor().parking();
        state.knowledge().allOwners(owner -> {
            unlink(owner);
            return true;
        });
    }

    boolean isParked() {
        return parked;
    }

    /** Whether other actors held it when it parked. Whoever has found the box unreachable may ask. */
    boolean hadOwners() {
        return hadOwners;
    }

    /** Whether it did not park because its {@code PostStop} handler leads to its own context or reference. */
    boolean handlerKeepsState() {
        return handlerKeepsState;
    }

    /** The parked behavior, if it is still there. Any thread may ask. */
    @Nullable
    Behavior<?> behavior() {
        Box box = parking.box();
        return box != null && box.state instanceof Contents contents
                ? contents.cell().behavior()
                : null;
    }

    /** Follows the changes to the listing that a snapshot gives. */
    void listed(List<Snapshot.Listed> changes) {
        for (int i = 0; i < changes.size(); i++) {
            ActorName owner = changes.get(i).owner();
            if (state.knowledge().lists(owner)) {
                unlink(owner);
            } else {
                forget(owner);
            }
        }
    }

    /** Notes that this actor's box no longer leads to ours, if it ever did. */
    void unlink(ActorName owner) {
        if (state.knowledge().lists(owner)) {
            if (unlinked == null) {
                unlinked = Collections.newSetFromMap(new IdentityHashMap<>(1));
            }
            unlinked.add(owner);
        }
    }

    private void forget(ActorName owner) {
        if (unlinked != null && unlinked.remove(owner) && unlinked.isEmpty()) {
            unlinked = null;
        }
        Parking theirs = owner instanceof LocalActor<?> local ? local.parkingIfAny() : null;
        Box other = theirs == null ? null : theirs.box();
        Box own = other == null ? null : parking.box();
        if (other != null && own != null) {
            other.drop(own);
        }
    }

    private boolean link(Box own) {
        if (unlinked != null) {
            for (var owners = unlinked.iterator(); owners.hasNext(); owners.remove()) {
                ActorName owner = owners.next();
                if (state.knowledge().lists(owner) && !link(own, owner)) {
                    return false;
                }
            }
            unlinked = null;
        }
        return true;
    }

    // The owner may have stopped before it had a box to close.
    private static boolean link(Box own, ActorName owner) {
        Box other = owner instanceof LocalActor<?> local && !local.isRoot()
                ? local.parking().box()
                : null;
        return other != null && other.keep(own) && !owner.isStopped();
    }

    /** Parks a young actor that has nothing to link or to report, at the end of its turn. */
    void parkEarly() {
        if (earlyParks > 0 && state.shell().isQuiet()) {
            earlyParks--;
            Box box = parking.box();
            if (box != null && state.knowledge().isAlone() && isIdle() && Consent.handlerOf(state) == null) {
                letGo(box);
            }
        }
    }

    /** Parks the actor if it can be, right after its snapshot, which has sent its Infos. */
    void park() {
        Box box = parking.box();
        if (box == null) {
            return;
        }
        Guard guard = state.actor().standingGuard();
        String unconsented = null;
        boolean ready = isIdle();
        if (ready && !parked) {
            handler = Consent.handlerOf(state);
            unconsented = guard == null || handler == null ? null : Consent.unconsented(state, guard, handler);
            handlerKeepsState = handler != null && unconsented == null && Consent.keepsState(state, handler);
            // Parking cannot find such an actor, nor a cycle of refobs that leaves this node.
            if (guard != null && (handlerKeepsState || (guard.isWrapped() && state.mayHaveRefobs()))) {
                guard.standDown(box);
                state.context().forgetSelf();
            }
            ready = !handlerKeepsState;
        }
        ready = ready && link(box);
        if (guard != null) {
            guard.awaitConsentFor(ready ? unconsented : null);
        }
        if (ready && unconsented == null) {
            letGo(box);
        } else if (parked) {
            parking.hold(box);
        } else {
            handler = null;
        }
    }

    private boolean isIdle() {
        return hasNoWork()
                && !state.hasClock()
                && !state.waitsForAnything()
                && (parked
                        || (state.shell().behavior() instanceof ManagedBehavior<?> running
                                && !AkkaBehaviors.awaitsListing(running)));
    }

    /** What other threads can change. Whoever ends a pin has filled the side queue and the mailbox by then. */
    private boolean hasNoWork() {
        LocalActor<?> actor = state.actor();
        return actor.isPinnedOnlyByBox() && !actor.hasNotices() && state.shell().isQuiet();
    }

    private void letGo(Box box) {
        if (!parked) {
            if (state.collector().settings().mode() == Mode.OBSERVE) {
                finalizable = Finalizers.in(state.shell().behavior(), Consent::isInfrastructure);
            }
            ManagedContext<?> context = state.swapContext(null);
            Objects.requireNonNull(context).keep(box);
            box.state = new Contents(state.shell().takeState(), context);
            setParked(true);
            Guard guard = state.actor().guard();
            if (guard != null) {
                guard.settle();
                guard.awaitConsentFor(null);
            }
        }
        hadOwners = !state.knowledge().isSimpleGarbage();
        parking.letGo(box, this::hasNoWork);
    }

    /** Puts the state back in the cell. False if it has gone. */
    boolean unpark() {
        Box box = parking.require();
        if (box == null) {
            return false;
        }
        Contents contents = (Contents) Objects.requireNonNull(box.state);
        box.state = null;
        state.shell().putBack(contents.cell());
        state.swapContext(contents.context());
        setParked(false);
        return true;
    }

    /** Readies an actor whose state has gone for its {@code PostStop}. */
    @SuppressWarnings("unchecked")
    void unparkHandler() {
        Shell shell = state.shell();
        ManagedContext<Object> context = new ManagedContext<>(shell.akkaContext(), state);
        state.swapContext(context);
        shell.become(handler == null ? Behaviors.empty() : new ManagedBehavior<>((Behavior<Object>) handler, context));
        setParked(false);
    }

    private void setParked(boolean value) {
        parked = value;
        if (!value) {
            finalizable = null;
            handler = null;
        }
        state.collector().counters().parked.add(value ? 1 : -1);
    }
}
