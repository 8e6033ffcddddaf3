package io.drl.akka.internal.aggregate;

import io.drl.akka.internal.actor.Notice;
import io.drl.akka.internal.detect.InlineDetector;
import io.drl.akka.internal.races.FlagCell;
import io.drl.akka.internal.races.Race;
import io.drl.akka.internal.races.StubActor;
import io.drl.akka.internal.races.StubHost;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The collector borrows an actor's turn while a message comes. */
public class BorrowingLincheckTest {
    @Test
    void aVisitAndAMessageTakeTurns() throws Exception {
        Race.explore(Visit.class, 2, "borrowed first", "refused", "borrowed last");
    }

    @Test
    void theInlineDetectorAndAMessageTakeTurns() throws Exception {
        Race.explore(Settle.class, 2, "borrowed first", "refused", "borrowed last");
    }

    abstract static class Borrowed extends Race {
        private final FlagCell cell = new FlagCell(this::handleMessage);
        private final AtomicInteger inTurn = new AtomicInteger();
        private boolean shared;
        private int handled;
        private String outcome = "refused";

        final StubActor actor = new StubActor(StubHost.node(), cell).held();

        Borrowed() {
            // Only the borrower drains the side queue here, so this runs in the borrowed turn.
            actor.notify(Notice.of(state -> inTurn(() -> outcome = handled == 0 ? "borrowed first" : "borrowed last")));
        }

        abstract void borrow();

        private void handleMessage() {
            inTurn(() -> handled++);
        }

        private void inTurn(Runnable work) {
            if (inTurn.incrementAndGet() > 1) {
                shared = true;
            }
            work.run();
            inTurn.decrementAndGet();
        }

        @Override
        protected void play(int thread) {
            if (thread == 0) {
                borrow();
            } else {
                cell.send();
            }
        }

        @Override
        protected String outcome() {
            require(!shared, "two were in the turn");
            require(handled == 1, "the message had " + handled + " turns");
            require(!cell.isScheduled(), "the turn was not given back");
            return outcome;
        }
    }

    public static class Visit extends Borrowed {
        private final Visits visits = new Visits(new Snapshotter(snapshot -> {}), () -> {});

        @Override
        void borrow() {
            visits.add(actor);
            visits.flush();
        }

        @Override
        protected String outcome() {
            require(
                    !actor.hasNotices() || StubActor.takeDirty(actor.node()).size() == 1,
                    "the visit was refused, and the actor is not on the schedule once");
            return super.outcome();
        }
    }

    public static class Settle extends Borrowed {
        @Override
        void borrow() {
            InlineDetector.settleIfIdle(actor.state());
        }
    }
}
