package io.drl.akka.internal.detect;

import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.metrics.Counters.Garbage;
import io.drl.akka.internal.races.Race;
import io.drl.akka.internal.races.StubActor;
import io.drl.akka.internal.races.StubCell;
import io.drl.akka.internal.races.StubHost;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A pin on the second of two actors, against the condemnation of both. */
public class CondemnationLincheckTest {
    @Test
    void aPinOrTheInlineDetectorWins() throws Exception {
        Race.explore(Held.class, 2, "pinned", "condemned");
    }

    @Test
    void aPinOrTheAggregatorWins() throws Exception {
        Race.explore(Flagged.class, 2, "pinned", "condemned");
    }

    @Test
    void mailSentUnderAPinSavesTheSetAfterThePinHasEnded() throws Exception {
        Race.explore(BriefPin.class, 2, "pinned", "condemned");
    }

    abstract static class Pair extends Race {
        final LocalNode node = StubHost.node();
        final StubCell firstCell = new StubCell();
        final StubCell secondCell = new StubCell();
        final StubActor first = new StubActor(node, firstCell);
        final StubActor second = new StubActor(node, secondCell);
        boolean pinned;
        boolean condemned;

        abstract boolean condemn();

        boolean pin() {
            return second.pin();
        }

        int pinsLeft() {
            return pinned ? 1 : 0;
        }

        @Override
        protected void play(int thread) {
            if (thread == 0) {
                condemned = condemn();
            } else {
                pinned = pin();
            }
        }

        @Override
        protected String outcome() {
            require(pinned != condemned, pinned ? "both pinned and condemned" : "neither pinned nor condemned");
            require(first.isCondemned() == condemned && second.isCondemned() == condemned, "the set was split");
            require(second.pinCount() == pinsLeft(), "the count of pins is wrong");
            return pinned ? "pinned" : "condemned";
        }
    }

    public static class Held extends Pair {
        @Override
        boolean condemn() {
            return Condemnation.condemnHeld(List.of(first.state(), second.state()), Garbage.CYCLIC);
        }

        @Override
        protected String outcome() {
            require(
                    firstCell.isDestroyed() == condemned && secondCell.isDestroyed() == condemned,
                    "the wrong members were stopped");
            return super.outcome();
        }
    }

    public static class BriefPin extends Held {
        @Override
        boolean pin() {
            if (!second.pin()) {
                return false;
            }
            secondCell.enqueue();
            second.unpin();
            return true;
        }

        @Override
        int pinsLeft() {
            return 0;
        }
    }

    public static class Flagged extends Pair {
        public Flagged() {
            first.markClean();
            second.markClean();
        }

        @Override
        boolean condemn() {
            return Condemnation.flag(List.of(first, second), member -> 0).isEmpty();
        }

        @Override
        protected String outcome() {
            String outcome = super.outcome();
            require(
                    StubActor.takeDirty(node).equals(pinned ? List.of(second) : List.of()),
                    "the schedule must have the pinned member, once, and no other");
            return outcome;
        }
    }
}
