package io.drl.akka.internal.protocol.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.akka.internal.protocol.sim.Log;
import io.drl.akka.internal.protocol.sim.Violation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The search itself, on worlds whose states can be counted on paper. */
class SearchTest {
    /** Three lamps that come on in any order. A test adds what happens once two are on. */
    private static final class Lamps implements State {
        final Log log = new Log();
        final Set<Integer> on = new HashSet<>();
        final Move.Kind kind;
        final Consumer<Lamps> withTwoOn;
        boolean leaked;

        Lamps(Move.Kind kind, Consumer<Lamps> withTwoOn) {
            this.kind = kind;
            this.withTwoOn = withTwoOn;
        }

        @Override
        public List<Move> moves() {
            List<Move> moves = new ArrayList<>();
            // These collide in a hash table, which so keeps the order in which they came.
            for (int lamp : List.of(0, 16, 32)) {
                moves.add(Move.due(() -> on.add(lamp), "lamp", lamp));
            }
            if (on.size() == 2) {
                moves.add(new Move(kind, () -> withTwoOn.accept(this), List.of("the extra move")));
            }
            return moves;
        }

        @Override
        public void normalize() {}

        @Override
        public void checkAtRest() {
            if (leaked) {
                throw new Violation(Violation.Kind.LEAK, "leaked");
            }
        }

        @Override
        public Log log() {
            return log;
        }
    }

    @Test
    void eachStateIsMetOnce() {
        assertThat(Search.exhaust(() -> new Lamps(Move.Kind.OPTIONAL, lamps -> {})))
                .isEqualTo(new Search.Result(8, 12, 1, Set.of()));
    }

    @Test
    void aLeakComesWithAShortestTrace() {
        assertThatThrownBy(() -> Search.exhaust(() -> new Lamps(Move.Kind.OPTIONAL, lamps -> lamps.leaked = true)))
                .hasMessageContaining("\n == lamp 0\n == lamp 16\n == the extra move\n == lamp 32\nLEAK: leaked");
    }

    @Test
    void aRunWithNoEndIsALeak() {
        assertThatThrownBy(() -> Search.exhaust(() -> new Lamps(Move.Kind.DUE, lamps -> lamps.on.clear())))
                .hasMessageStartingWith("LEAK: a run can come back");
    }

    @Test
    void aTimeoutWaitsWhileAnythingIsDue() {
        assertThat(Search.exhaust(() -> new Lamps(Move.Kind.TIMEOUT, lamps -> lamps.leaked = true))
                        .states())
                .isEqualTo(8);
    }

    @Test
    void aWorldThatGoesByWhatIsNotCopiedIsRefused() {
        Consumer<Lamps> byTheLog = lamps -> lamps.on.add(lamps.log.toString().contains("lamp") ? 1 : 2);
        assertThatThrownBy(() -> Search.exhaust(() -> new Lamps(Move.Kind.OPTIONAL, byTheLog)))
                .hasMessageStartingWith("a copy differs from its original");
    }

    @Test
    void aCopySharesWhatItsOriginalSharedAndNothingWithIt() {
        List<Object> shared = new ArrayList<>();
        Runnable adder = () -> shared.add("added");
        Codec codec = new Codec();

        List<?> copy = (List<?>) codec.decode(codec.encode(List.of(shared, adder)));
        ((Runnable) copy.get(1)).run();

        assertThat(copy.get(0)).isEqualTo(List.of("added"));
        assertThat(shared).isEmpty();
    }

    @Test
    void whatCannotBeCopiedIsRefused() {
        assertThatThrownBy(() -> new Codec().encode(List.of(new StringBuilder())))
                .hasMessageContaining("cannot see into class java.lang.StringBuilder");
    }
}
