package io.drl.akka.cluster.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ViewsTest {
    private static final NodeId ONE = new NodeId("n1", 7);
    private static final NodeId TWO = new NodeId("n2", -2);
    private static final NodeId GONE = new NodeId("n3", 3);

    private final List<NodeId> asked = new ArrayList<>();
    private final Views views = new Views((member, removed) -> asked.add(member));

    @Test
    void theDigestIsPinned() {
        assertThat(Views.digest(List.of(ONE, TWO))).isEqualTo(0xb9a3934b4ebc4e9bL);
    }

    @Test
    void oneListDoesForAllWithItsDigest() {
        views.answered(ONE, GONE, 5);
        views.answered(TWO, GONE, 5);
        assertThat(views.awaited()).containsExactly(ONE);
        views.know(5);
        views.forget(ONE);
        assertThat(views.areAllKnown()).isTrue();
        assertThat(asked).containsExactly(ONE);
    }

    @Test
    void theNextIsAskedIfTheFirstHasAnotherListByThen() {
        views.answered(ONE, GONE, 5);
        views.answered(TWO, GONE, 5);
        views.know(6);
        views.forget(ONE);
        assertThat(views.areAllKnown()).isFalse();
        assertThat(asked).containsExactly(ONE, TWO);
    }
}
