package io.drl.akka.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At this size recursion overflows the stack, and quadratic work runs into the timeout many times over. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShardTest {
    private static final int LARGE = 200_000;
    private static final long TOKEN = 2;

    enum Order {
        FORWARD,
        BACKWARD,
        SHUFFLED
    }

    private final Shard shard = new Shard((target, control) -> fail("nobody has stopped, yet " + control));

    @ParameterizedTest(name = "ring {0}, {1}")
    @CsvSource({"true,FORWARD", "true,BACKWARD", "true,SHUFFLED", "false,FORWARD", "false,BACKWARD", "false,SHUFFLED"})
    void aLongLineLivesAndGoesWithItsFirstActor(boolean ring, Order order) {
        List<Name> line = names(LARGE);
        List<Integer> arrivals =
                new ArrayList<>(IntStream.range(0, LARGE).boxed().toList());
        if (order == Order.BACKWARD) {
            Collections.reverse(arrivals);
        } else if (order == Order.SHUFFLED) {
            Collections.shuffle(arrivals, new Random(1));
        }
        for (int i : arrivals) {
            shard.apply(snapshot(line, i, ring, 1, i != 0));
            shard.scan(doomed -> fail("the first actor is unblocked"));
        }

        shard.apply(snapshot(line, 0, ring, 2, true));
        List<ActorName> doomed = scan();
        assertThat(doomed.size()).isEqualTo(LARGE);
        assertThat(new HashSet<>(doomed).size()).isEqualTo(LARGE);

        line.forEach(shard::stopped);
        assertThat(shard.size()).isZero();
        assertThat(shard.unreleased()).isZero();
    }

    @Test
    void aChangeAtTheEndOfALiveChainDoesNotWalkTheChain() {
        List<Name> line = names(LARGE);
        for (int i = 0; i < LARGE; i++) {
            shard.apply(snapshot(line, i, false, 1, i != 0));
        }
        for (int version = 2; version < LARGE; version++) {
            shard.apply(snapshot(line, LARGE - 1, false, version, version % 2 == 0));
            shard.scan(doomed -> fail("the first actor is unblocked"));
        }
        assertThat(shard.hasCandidates()).isFalse();
    }

    @Test
    void aMemberThatHasWokenKeepsWhatItHoldsButNotWhatHoldsIt() {
        List<Name> line = names(3);
        for (int i = 0; i < line.size(); i++) {
            shard.apply(snapshot(line, i, false, 1, true));
        }
        List<List<ActorName>> verdicts = new ArrayList<>();
        shard.scan(doomed -> {
            verdicts.add(doomed);
            return doomed.contains(line.get(1)) ? List.of(line.get(1)) : List.of();
        });
        assertThat(verdicts).hasSize(2).last().isEqualTo(List.of(line.get(0)));
    }

    @Test
    void afterAGapAnActorIsLiveUntilAWholeSnapshotComes() {
        Name actor = new Name(1);
        assertThat(shard.apply(new Snapshot(actor, 1, true, true, List.of(), List.of())))
                .isTrue();
        assertThat(shard.apply(new Snapshot(actor, 3, false, true, List.of(), List.of())))
                .isFalse();
        assertThat(scan()).isEmpty();

        assertThat(shard.apply(new Snapshot(actor, 4, true, true, List.of(), List.of())))
                .isTrue();
        assertThat(scan()).containsExactly(actor);
    }

    private List<ActorName> scan() {
        List<ActorName> condemned = new ArrayList<>();
        shard.scan(doomed -> {
            condemned.addAll(doomed);
            return List.of();
        });
        return condemned;
    }

    private static List<Name> names(int count) {
        return IntStream.range(0, count).mapToObj(Name::new).toList();
    }

    /** The snapshot of one actor in a line in which each holds the next. */
    private static Snapshot snapshot(List<Name> line, int i, boolean ring, long version, boolean blocked) {
        Name next = line.get((i + 1) % line.size());
        Name previous = line.get(Math.floorMod(i - 1, line.size()));
        return new Snapshot(
                line.get(i),
                version,
                true,
                blocked,
                ring || i < line.size() - 1 ? List.of(new Snapshot.Held(next, TOKEN, 1)) : List.of(),
                ring || i > 0 ? List.of(new Snapshot.Listed(previous, true, TOKEN, 1, false)) : List.of());
    }
}
