package io.drl.akka.internal.runtime;

import io.drl.akka.internal.bridge.StandIn;
import io.drl.akka.internal.lease.Box;
import io.drl.akka.internal.lease.Parking;
import org.jspecify.annotations.Nullable;

/** Stands in for an object that is kept in the actor's box, because it may lead to the state. It needs the turn. */
final class Deposit extends StandIn implements Box.Key {
    private final Parking parking;
    private final boolean outlastsActor;

    /** A second home for the object, which no collection empties. */
    private @Nullable Object retained;

    private Deposit(Parking parking, boolean outlastsActor) {
        this.parking = parking;
        this.outlastsActor = outlastsActor;
    }

    /** What Akka may keep for the object, which is the object itself if the actor never parks. */
    static Object of(LocalActor<?> actor, Object object) {
        if (actor.isRoot() || !actor.collector().mayPark()) {
            return object;
        }
        return into(actor, object, false);
    }

    /** As {@link #of}, for the message that a parent gets when this child has stopped by the program's doing. */
    static Object withChild(LocalActor<?> child, Object message) {
        return into(child, message, true);
    }

    private static Object into(LocalActor<?> actor, Object object, boolean outlastsActor) {
        Box box = actor.parking().box();
        if (box == null) {
            return object;
        }
        Deposit deposit = new Deposit(actor.parking(), outlastsActor);
        box.deposit(deposit, object);
        return deposit;
    }

    /** Keeps the object even if the box goes. */
    static void retain(Object kept) {
        if (kept instanceof Deposit deposit) {
            deposit.retained = deposit.message();
        }
    }

    /** The object behind what {@link #of} gave. */
    static @Nullable Object read(@Nullable Object kept) {
        return kept instanceof Deposit deposit ? deposit.message() : kept;
    }

    static void discard(@Nullable Object kept) {
        if (kept instanceof Deposit deposit) {
            deposit.withdrawFrom(deposit.parking.box());
        }
    }

    @Override
    public @Nullable Object message() {
        Box box = parking.box();
        return box == null ? retained : box.deposited(this);
    }

    @Override
    public @Nullable Object take() {
        return withdrawFrom(parking.require());
    }

    private @Nullable Object withdrawFrom(@Nullable Box box) {
        return box == null ? retained : box.withdraw(this);
    }

    @Override
    public boolean outlastsActor() {
        return outlastsActor;
    }
}
