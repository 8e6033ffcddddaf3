package io.drl.akka.internal.lease;

import akka.actor.ActorRef;
import io.drl.akka.internal.bridge.LeasedRef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pin of an actor that a plain {@code spawn} started below {@code DRL.setupAll}. Any holder of its context could
 * wake it unseen, so the protocol never collects it, and it goes only once the JVM finds its box unreachable. Its leases
 * therefore need no watching of their own. Any thread may use it, except where stated.
 */
@SuppressWarnings("ReferenceEquality") // Akka has one real reference per local actor.
public final class Guard implements LeasedRef.Lessor {
    static final String ORIGIN = "spawn, getSelf() or messageAdapter";

    private final LeasedActor<?> actor;
    private volatile boolean standing = true;

    // These belong to whoever has the actor's turn.
    private boolean wrapped;
    private boolean settled;
    private @Nullable String awaitsConsentFor;

    Guard(LeasedActor<?> actor) {
        this.actor = actor;
    }

    boolean isStanding() {
        return standing;
    }

    /** The lease for the actor's reference or an adapter's. Null if the guard has stood down or the box has gone. */
    synchronized <U> akka.actor.typed.@Nullable ActorRef<U> lease(ActorRef real) {
        Box box = standing ? actor.parking().box() : null;
        if (box == null) {
            return null;
        }
        for (int i = 0; i < box.leases.size(); i++) {
            if (box.leases.get(i).real() == real) {
                return box.leases.get(i).typed();
            }
        }
        LeasedRef lease = new LeasedRef(real, actor.ref(), this, box);
        if (box.leases.isEmpty()) {
            box.leases = List.of(lease);
        } else {
            box.leases = new ArrayList<>(box.leases);
            box.leases.add(lease);
        }
        return lease.typed();
    }

    /** Leaves the actor to the rule of {@code DRL.setup}, under which each lease pins it and its context does not. */
    synchronized void standDown(Box box) {
        box.leases.forEach(lease -> actor.leases().adopt(lease, actor.sites()));
        box.leases = List.of();
        standing = false;
        actor.unpin();
    }

    @Override
    public void serialized() {
        actor.leases().exposeForGood(() -> Permanence.serialized(null));
    }

    @Override
    public boolean intercept(ActorRef real, Object message) {
        return Leases.sendOwn(actor, real, message);
    }

    // The rest is for whoever has the actor's turn.

    /** Notes that the user has put {@code DRL.setup} around the behavior, which is consent. */
    public void wrap() {
        wrapped = true;
    }

    boolean isWrapped() {
        return wrapped;
    }

    /** Takes the actor out of the backlog that slows spawns: it has parked, given a snapshot or stopped. */
    public void settle() {
        if (!settled) {
            settled = true;
            actor.node().counters().guardsSettled.increment();
        }
    }

    /** The class whose {@code PostStop} handler is all that keeps the actor from parking. */
    @Nullable
    public String awaitsConsentFor() {
        return awaitsConsentFor;
    }

    void awaitConsentFor(@Nullable String handler) {
        if ((handler == null) != (awaitsConsentFor == null)) {
            actor.node().counters().awaitingConsent.add(handler == null ? -1 : 1);
        }
        awaitsConsentFor = handler;
    }
}
