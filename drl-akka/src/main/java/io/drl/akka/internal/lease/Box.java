package io.drl.akka.internal.lease;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.drl.akka.internal.bridge.LeasedRef;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a parked actor's state is. Whatever can wake the actor refers to its box: its leases, its context, and the
 * boxes of the actors that hold it or that it watches. So if the JVM finds the box unreachable, the actor is garbage.
 */
@SuppressWarnings("ReferenceEquality") // There is one box per actor.
public final class Box implements LeasedRef.Keeper {
    /** Names a deposit. */
    public interface Key {
        /** Whether it is needed once the actor has stopped. */
        boolean outlastsActor();
    }

    private final Parking parking;

    /** While the actor is parked. It belongs to whoever has the actor's turn. */
    public @Nullable Object state;

    /** The leases that last as long as the box. The actor's guard locks them. */
    public List<LeasedRef> leases = List.of();

    /** What else would lead from a cell to this box: this actor's cell, or its parent's. */
    @GuardedBy("this")
    private @Nullable IdentityHashMap<Key, Object> deposits;

    /** Null, one box or a set of them. */
    @GuardedBy("this")
    private @Nullable Object kept;

    @GuardedBy("this")
    private boolean closed;

    /** In observe mode. */
    @Nullable
    Object lifeline;

    Box(Parking parking) {
        this.parking = parking;
    }

    public Parking.Host host() {
        return parking.host;
    }

    @Override
    public void sent() {
        parking.hold(this);
    }

    public synchronized void deposit(Key key, Object value) {
        if (deposits == null) {
            deposits = new IdentityHashMap<>(2);
        }
        deposits.put(key, value);
    }

    public synchronized @Nullable Object deposited(Key key) {
        return deposits == null ? null : deposits.get(key);
    }

    public synchronized @Nullable Object withdraw(Key key) {
        return deposits == null ? null : deposits.remove(key);
    }

    /** Makes the other box reachable from this one. False if this actor has stopped. */
    public synchronized boolean keep(Box other) {
        if (closed) {
            return false;
        } else if (kept == null) {
            kept = other;
        } else if (kept != other) {
            if (kept instanceof Box only) {
                kept = Collections.newSetFromMap(new IdentityHashMap<>(4));
                keptSet().add(only);
            }
            keptSet().add(other);
        }
        return true;
    }

    public synchronized void drop(Box other) {
        if (kept == other || (kept instanceof Set<?> many && many.remove(other) && many.isEmpty())) {
            kept = null;
        }
    }

    /** Empties the box of an actor that has stopped, and gives the boxes that it kept. */
    synchronized List<Box> close() {
        List<Box> others = kept();
        closed = true;
        kept = null;
        state = null;
        if (deposits != null) {
            deposits.keySet().removeIf(key -> !key.outlastsActor());
        }
        return others;
    }

    /**
     * For a caller that may have got here through an object's finalizer. The JVM clears weak references before it runs
     * finalizers, so the cells of this actor, and of those that it keeps, would not find their boxes.
     */
    public void revive() {
        if (parking.renew(this)) {
            Deque<Box> open = new ArrayDeque<>(kept());
            for (Box next; (next = open.poll()) != null; ) {
                if (next.parking.renew(next)) {
                    open.addAll(next.kept());
                }
            }
        }
    }

    private synchronized List<Box> kept() {
        return kept == null ? List.of() : kept instanceof Box only ? List.of(only) : List.copyOf(keptSet());
    }

    @SuppressWarnings({"unchecked", "NullAway"})
    @GuardedBy("this")
    private Set<Box> keptSet() {
        return (Set<Box>) kept;
    }
}
