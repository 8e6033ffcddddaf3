package io.drl.akka.internal.lease;

import akka.actor.typed.Behavior;
import io.drl.akka.internal.actor.ActorState;
import io.drl.akka.internal.bridge.AkkaBehaviors;
import io.drl.akka.internal.bridge.CellState;
import io.drl.akka.internal.bridge.Interpreter;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Snapshot;
import io.drl.akka.internal.settings.Mode;
import io.drl.akka.internal.settings.Tuning;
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
public final class Parker {

    /** What parking needs of a managed actor. */
    public interface Owner {
        LeasedActor<?> actor();

        Parker parker();

        /** Our context for the actor, which is not parked. */
        Context context();

        /** The context goes into the box with the state. */
        @Nullable
        Context swapContext(@Nullable Context next);

        /** Whether something that leads to no box will wake the actor. */
        boolean waitsForAnything();

        /** The JVM has found the box unreachable. Any thread may call this. */
        void unreachable();
    }

    /** What parking needs of the context that the user's code has. */
    public interface Context {
        /** Whoever has the context can wake the actor, and so must keep its state. */
        void keep(Box box);

        /** The guard has stood down, so the context must not keep the actor's lease. */
        void forgetSelf();
    }

    private record Contents(CellState cell, Context context) {}

    private final ActorState state;
    private final Owner owner;
    private final Parking parking;

    /** The listed actors whose boxes may not lead to ours. */
    private @Nullable Set<ActorName> unlinked;

    /** What is left of the behavior while it is parked, for {@code PostStop}. */
    private @Nullable Behavior<?> handler;

    /** In observe mode, what the JVM would finalize, such as an executor, although the state comes back. */
    @SuppressWarnings("UnusedVariable") // Only kept reachable.
    private @Nullable List<Object> finalizable;

    private byte earlyParks = Tuning.EARLY_PARKS;
    private boolean parked;
    private boolean hadOwners;
    private boolean handlerKeepsState;

    public Parker(ActorState state, Owner owner) {
        this.state = state;
        this.owner = owner;
        parking = owner.actor().parking();
        state.knowledge().allOwners(listed -> {
            unlink(listed);
            return true;
        });
    }

    public boolean isParked() {
        return parked;
    }

    /** Whether other actors held it when it parked. Whoever has found the box unreachable may ask. */
    public boolean hadOwners() {
        return hadOwners;
    }

    /** Whether it did not park because its {@code PostStop} handler leads to its own context or reference. */
    public boolean handlerKeepsState() {
        return handlerKeepsState;
    }

    /** The parked behavior, if it is still there. Any thread may ask. */
    @Nullable
    public Behavior<?> behavior() {
        Box box = parking.box();
        return box != null && box.state instanceof Contents contents
                ? contents.cell().behavior()
                : null;
    }

    /** Follows the changes to the listing that a snapshot gives. */
    public void listed(List<Snapshot.Listed> changes) {
        for (int i = 0; i < changes.size(); i++) {
            ActorName listed = changes.get(i).owner();
            if (state.knowledge().lists(listed)) {
                unlink(listed);
            } else {
                forget(listed);
            }
        }
    }

    /** Notes that this actor's box no longer leads to ours, if it ever did. */
    void unlink(ActorName listed) {
        if (state.knowledge().lists(listed)) {
            if (unlinked == null) {
                unlinked = Collections.newSetFromMap(new IdentityHashMap<>(1));
            }
            unlinked.add(listed);
        }
    }

    private void forget(ActorName listed) {
        if (unlinked != null && unlinked.remove(listed) && unlinked.isEmpty()) {
            unlinked = null;
        }
        Parking theirs = listed instanceof LeasedActor<?> local ? local.parkingIfAny() : null;
        Box other = theirs == null ? null : theirs.box();
        Box own = other == null ? null : parking.box();
        if (other != null && own != null) {
            other.drop(own);
        }
    }

    private boolean link(Box own) {
        if (unlinked != null) {
            for (var names = unlinked.iterator(); names.hasNext(); names.remove()) {
                ActorName listed = names.next();
                if (state.knowledge().lists(listed) && !link(own, listed)) {
                    return false;
                }
            }
            unlinked = null;
        }
        return true;
    }

    // The owner may have stopped before it had a box to close.
    private static boolean link(Box own, ActorName listed) {
        Box other = listed instanceof LeasedActor<?> local && !local.isRoot()
                ? local.parking().box()
                : null;
        return other != null && other.keep(own) && !listed.isStopped();
    }

    /** Parks a young actor that has nothing to link or to report, at the end of its turn. */
    public void parkEarly() {
        if (earlyParks > 0 && state.shell().isQuiet()) {
            earlyParks--;
            Box box = parking.box();
            if (box != null
                    && state.knowledge().isAlone()
                    && isIdle()
                    && Consent.handlerOf(state, owner.actor().leasing()) == null) {
                letGo(box);
            }
        }
    }

    /** Parks the actor if it can be, right after its snapshot, which has sent its Infos. */
    public void park() {
        Box box = parking.box();
        if (box == null) {
            return;
        }
        Guard guard = owner.actor().standingGuard();
        String unconsented = null;
        boolean ready = isIdle();
        if (ready && !parked) {
            handler = Consent.handlerOf(state, owner.actor().leasing());
            unconsented = guard == null || handler == null ? null : Consent.unconsented(state, guard, handler);
            handlerKeepsState =
                    handler != null && unconsented == null && Consent.keepsState(state, owner.context(), handler);
            // Parking cannot find such an actor, nor a cycle of refobs that leaves this node.
            if (guard != null && (handlerKeepsState || (guard.isWrapped() && state.mayHaveRefobs()))) {
                guard.standDown(box);
                owner.context().forgetSelf();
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
                && !state.cell().hasClock()
                && !owner.waitsForAnything()
                && (parked
                        || (state.shell().behavior() instanceof Interpreter<?> running
                                && !AkkaBehaviors.awaitsListing(running)));
    }

    /** What other threads can change. Whoever ends a pin has filled the side queue and the mailbox by then. */
    private boolean hasNoWork() {
        LeasedActor<?> actor = owner.actor();
        return actor.isPinnedOnlyByBox() && !actor.hasNotices() && state.shell().isQuiet();
    }

    private void letGo(Box box) {
        if (!parked) {
            if (state.node().settings().mode() == Mode.OBSERVE) {
                finalizable = Finalizers.in(state.shell().behavior(), Consent::isInfrastructure);
            }
            Context context = owner.swapContext(null);
            try {
                Objects.requireNonNull(context).keep(box);
                box.state = new Contents(state.shell().takeState(), context);
            } catch (OutOfMemoryError e) {
                owner.swapContext(context);
                throw e;
            }
            setParked(true);
            Guard guard = owner.actor().guard();
            if (guard != null) {
                guard.settle();
                guard.awaitConsentFor(null);
            }
        }
        hadOwners = !state.knowledge().isSimpleGarbage();
        parking.letGo(box, this::hasNoWork);
    }

    /** Puts the state back in the cell. False if it has gone. */
    public boolean unpark() {
        Box box = parking.require();
        if (box == null) {
            return false;
        }
        Contents contents = (Contents) Objects.requireNonNull(box.state);
        box.state = null;
        state.shell().putBack(contents.cell());
        owner.swapContext(contents.context());
        setParked(false);
        return true;
    }

    /** Gives up on a state that has gone, and gives what is left for {@code PostStop}. */
    @Nullable
    public Behavior<?> abandon() {
        Behavior<?> left = handler;
        setParked(false);
        return left;
    }

    private void setParked(boolean value) {
        parked = value;
        if (!value) {
            finalizable = null;
            handler = null;
        }
        state.node().counters().parked.add(value ? 1 : -1);
    }
}
