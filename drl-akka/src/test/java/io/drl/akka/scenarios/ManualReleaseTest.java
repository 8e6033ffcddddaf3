package io.drl.akka.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Scenario;
import org.junit.jupiter.api.Test;

/** With {@code drl.release = manual} state is never traced. */
class ManualReleaseTest extends Scenario {
    private Refob<Act> outOfSight;

    @Override
    protected String settings() {
        return "drl.release = manual";
    }

    @Test
    void aRefobIsHeldWhereverItIsKeptUntilItIsReleased() {
        inRoot(root -> outOfSight = Shapes.ring(root, "member", 1));
        assertStay("member");

        inRoot(root -> {
            outOfSight.tell(self -> self.note("used"));
            root.context().release(outOfSight);
        });

        assertGo("member");
        assertThat(journal.notes()).containsExactly("used");
    }

    @Test
    void aCycleGoesWithNoReleaseByItsMembers() {
        inRoot(root -> {
            Refob<Act> one = root.spawnAndKeep("one");
            Refob<Act> other = root.spawn("other", self -> one.tell(Act.NOTHING));
            one.tell(self -> other.tell(Act.NOTHING));
            root.context().release(other);
        });
        assertStay("one", "other");

        inRoot(root -> root.context().release(root.get("one")));

        assertGo("one", "other");
    }

    @Test
    void anActorThatStopsReleasesWhatItHeld() {
        inRoot(root -> {
            Refob<Act> held = root.spawn("held");
            root.spawn("holder").tell(self -> held.tell(Act.NOTHING));
            root.context().release(held);
        });
        assertStay("holder", "held");

        in("holder", self -> self.stop());

        assertGo("holder", "held");
    }
}
