package io.drl.akka.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.internal.actor.LocalNode;
import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.races.StubActor;
import io.drl.akka.internal.races.StubCell;
import io.drl.akka.internal.races.StubHost;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FreezingTest {
    private final LocalNode node = StubHost.node();
    private final Cell cell = new Cell();
    private final StubActor actor = clean(cell);

    private static final class Cell extends StubCell {
        int suspensions;
        boolean turnBeginsFirst;
        Runnable beforeResume = () -> {};

        @Override
        public void suspend() {
            suspensions++;
        }

        @Override
        public void resume() {
            beforeResume.run();
            suspensions--;
        }

        @Override
        public boolean isScheduled() {
            return turnBeginsFirst && suspensions > 0;
        }
    }

    @Test
    void aPinOutlastsTheThaw() {
        assertThat(freeze(List.of())).isEmpty();
        assertThat(actor.pin()).isTrue();
        assertThat(actor.touch()).isFalse();
        assertThat(StubActor.takeDirty(node)).isEmpty();

        Freezing.thaw(List.of(actor));
        assertThat(actor.pinCount()).isOne();
        assertThat(StubActor.takeDirty(node)).containsExactly(actor);
        assertThat(cell.suspensions).isZero();
    }

    @Test
    void aTurnThatBeginsJustBeforeTheSuspensionIsLetThrough() {
        cell.turnBeginsFirst = true;
        assertThat(freeze(List.of())).containsExactly(actor);
        assertThat(actor.awaken()).isTrue();
        assertThat(cell.suspensions).isZero();
    }

    @Test
    void thatTurnGoesOnOnlyOnceItsChildrenWouldNotBeBornSuspended() {
        cell.turnBeginsFirst = true;
        List<Boolean> decided = new ArrayList<>();
        cell.beforeResume = () -> decided.add(actor.beginCondemning(true));
        freeze(List.of());
        assertThat(decided).containsExactly(false);
    }

    @Test
    void aSparedActorIsLeftRunningUnlessItsMailSavesTheSet() {
        Cell other = new Cell();
        StubActor spared = clean(other);
        assertThat(freeze(List.of(spared))).isEmpty();
        assertThat(List.of(actor.isFrozen(), spared.isFrozen())).containsExactly(true, false);

        Freezing.thaw(List.of(actor));
        actor.markClean();
        other.enqueue();
        assertThat(freeze(List.of(spared))).containsExactly(spared);
        assertThat(actor.isFrozen()).isFalse();
        assertThat(cell.suspensions).isZero();
    }

    @Test
    void anActorThatEndsWhileFrozenIsNotThawed() {
        assertThat(freeze(List.of())).isEmpty();
        assertThat(Freezing.endIfFrozen(actor)).isTrue();
        Freezing.thaw(List.of(actor));
        assertThat(actor.isCondemned()).isTrue();
        assertThat(cell.isDestroyed()).isTrue();
    }

    private List<ActorName> freeze(List<ActorName> spared) {
        return Freezing.freeze(List.of(actor), spared, any -> 0);
    }

    private StubActor clean(Cell own) {
        StubActor made = new StubActor(node, own);
        made.markClean();
        return made;
    }
}
