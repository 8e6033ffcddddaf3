package io.drl.akka.internal.lease;

import io.drl.akka.internal.bridge.StandIn;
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

    /** A stand-in for the object, or the object itself if the box has gone. */
    static Object into(Parking parking, Object object, boolean outlastsActor) {
        Box box = parking.box();
        if (box == null) {
            return object;
        }
        Deposit deposit = new Deposit(parking, outlastsActor);
        box.deposit(deposit, object);
        return deposit;
    }

    @Override
    public void retain() {
        retained = message();
    }

    @Override
    public void discard() {
        withdrawFrom(parking.box());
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
