package io.drl.akka.internal.races;

import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.lease.Box;
import io.drl.akka.internal.lease.Parking;
import io.drl.akka.internal.lease.Unreachables;
import org.junit.jupiter.api.Test;

/** An actor parks while work comes for it. */
public class ParkingLincheckTest {
    private static final Unreachables UNREACHABLES = new Unreachables("races", failure -> {});

    static {
        // The first watch starts a thread, which must not be part of a race.
        UNREACHABLES.shutDown();
        UNREACHABLES.watch(UNREACHABLES, () -> {});
    }

    @Test
    void mailThroughALeaseLeavesTheBoxStronglyHeld() throws Exception {
        Race.explore(Mail.class, 2, "parker", "sender", "both");
    }

    @Test
    void aNoticeLeavesTheBoxStronglyHeld() throws Exception {
        Race.explore(SideQueue.class, 2, "parker", "sender", "both");
    }

    abstract static class Parked extends Race implements Parking.Host {
        final Parking parking = new Parking(this, UNREACHABLES, false);
        final Box box = parking.box();
        final StubCell cell = new StubCell();
        final StubActor actor = new StubActor(StubHost.node(), cell) {
            @Override
            protected void holdIfParked() {
                parking.hold();
            }
        };

        private Thread parker;
        private boolean heldByParker;
        private boolean heldByOther;

        abstract void send();

        @Override
        protected void play(int thread) {
            if (thread == 0) {
                parker = Thread.currentThread();
                parking.letGo(box, () -> !actor.hasNotices() && cell.isQuiet());
            } else {
                send();
            }
        }

        @Override
        protected String outcome() {
            String holder = !heldByOther ? "parker" : heldByParker ? "both" : "sender";
            heldByParker = false;
            heldByOther = false;
            // Only a hold on a weakly held box reaches the host.
            parking.hold(box);
            require(!heldByParker && !heldByOther, "the box was only weakly held");
            return holder;
        }

        @Override
        public void held() {
            if (Thread.currentThread().equals(parker)) {
                heldByParker = true;
            } else {
                heldByOther = true;
            }
        }

        @Override
        public void unreachable() {}

        @Override
        public boolean isStopped() {
            return false;
        }
    }

    public static class Mail extends Parked {
        @Override
        void send() {
            cell.enqueue();
            box.sent();
        }
    }

    public static class SideQueue extends Parked {
        private final Notice notice = Notice.of(state -> {});

        @Override
        void send() {
            actor.notify(notice);
        }
    }
}
