package io.drl.akka.cluster.internal.protocol.sim;

import static io.drl.akka.cluster.internal.protocol.sim.ClusterBound.startingAt;
import static io.drl.akka.cluster.internal.protocol.sim.FreeFaults.Fault.CRASH;
import static io.drl.akka.cluster.internal.protocol.sim.FreeFaults.Fault.DOWN;
import static io.drl.akka.cluster.internal.protocol.sim.FreeFaults.Fault.FAIL_AGGREGATOR;
import static io.drl.akka.cluster.internal.protocol.sim.FreeFaults.Fault.LOSE;
import static io.drl.akka.cluster.internal.protocol.sim.FreeFaults.Fault.OVERTAKE;
import static io.drl.akka.cluster.internal.protocol.sim.FreeFaults.Fault.REPEAT;
import static io.drl.akka.cluster.internal.protocol.sim.FreeReferences.Use.DROP;
import static io.drl.akka.cluster.internal.protocol.sim.FreeReferences.Use.EXPOSE;
import static io.drl.akka.cluster.internal.protocol.sim.FreeReferences.Use.FORWARD;
import static io.drl.akka.cluster.internal.protocol.sim.FreeReferences.Use.TELL;
import static io.drl.akka.cluster.internal.protocol.sim.SmallCluster.Grain.STEP;
import static io.drl.akka.cluster.internal.protocol.sim.SmallCluster.Grain.TIMER;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.PASS;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.RELEASE;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.SEND;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.STOP;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.STOP_ROOT;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drl.akka.internal.protocol.search.Bound;
import io.drl.akka.internal.protocol.sim.Event;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every run of some small clusters. {@link Bound} has the flags. */
class ClusterSearchTest {
    private static final Bound<Sabotage> LENT = startingAt(ClusterStart.LENT, 1)
            .of(SEND, PASS)
            .withOne(CRASH, LOSE)
            .named("lent", ClusterEvent.WRITTEN_OFF, ClusterEvent.LOSS_SETTLED);
    private static final Bound<Sabotage> LEASED = startingAt(ClusterStart.LEASED, 2)
            .of(TELL, DROP)
            .withOne(LOSE)
            .named("leased", LeaseEvent.FLUSH_LOST, LeaseEvent.REPAID);
    private static final Bound<Sabotage> EXPOSED = startingAt(ClusterStart.PAIR, 2)
            .of(EXPOSE, DROP)
            .named("exposed", LeaseEvent.EXPOSED_REMOTELY, LeaseEvent.REPAID);
    private static final Bound<Sabotage> FORWARDED_TWICE =
            startingAt(ClusterStart.FORWARDED_TWICE, 0).named("forwarded twice", LeaseEvent.ORPHANED);
    private static final Bound<Sabotage> FORWARDED = startingAt(ClusterStart.LEASED, 1)
            .of(FORWARD)
            .withOne(CRASH, LOSE)
            .named("forwarded", LeaseEvent.HELD, LeaseEvent.LEASE_WRITTEN_OFF, LeaseEvent.TICKET_LOST);
    private static final Bound<Sabotage> JOINER = startingAt(ClusterStart.JOINING, 1)
            .of(PASS)
            .withOne(CRASH)
            .named("joiner", ClusterEvent.LETTER_WAITS_FOR_A_JOINER);
    private static final Bound<Sabotage> LAST_WORDS = startingAt(ClusterStart.PAIR_WITH_LAST_WORDS, 2)
            .of(SEND, STOP_ROOT)
            .named("last words", Event.SENT_FROM_POST_STOP, ClusterEvent.STOPPED_WHILE_FROZEN);

    private static final List<Bound<Sabotage>> SMALL = List.of(
            LENT,
            LEASED,
            EXPOSED,
            FORWARDED_TWICE,
            startingAt(ClusterStart.PAIR, 0)
                    .withOne(CRASH, DOWN, LOSE, REPEAT, OVERTAKE, FAIL_AGGREGATOR)
                    .by(TIMER)
                    .named("pair", ClusterEvent.VERDICT_ACROSS_NODES, ClusterEvent.FRAME_OUT_OF_TURN));

    private static final List<Bound<Sabotage>> LARGE = List.of(
            FORWARDED,
            JOINER,
            LAST_WORDS,
            startingAt(ClusterStart.LENT, 3)
                    .of(SEND, PASS, RELEASE)
                    .withOne(CRASH, LOSE)
                    .named("lent, three operations", ClusterEvent.LETTER_FROM_A_FENCED_NODE_REFUSED),
            startingAt(ClusterStart.LEASED, 2)
                    .of(FORWARD, TELL, DROP)
                    .withOne(CRASH)
                    .named("leased, two operations", LeaseEvent.BROUGHT_HOME, LeaseEvent.ORPHANED),
            startingAt(ClusterStart.LENT, 1)
                    .of(SEND, PASS)
                    .withOne(DOWN, LOSE, REPEAT, OVERTAKE, FAIL_AGGREGATOR)
                    .by(TIMER)
                    .named("lent, other faults", ClusterEvent.LATE_LETTER_REFUSED),
            startingAt(ClusterStart.LENT_TO_ONE, 2)
                    .of(SEND, RELEASE)
                    .by(STEP)
                    .named("lent, by steps", Event.SIMPLE_GARBAGE),
            startingAt(ClusterStart.PAIR_WITH_LAST_WORDS, 1)
                    .of(SEND, STOP)
                    .withOne(CRASH, DOWN, LOSE)
                    .named("last words, fault", Event.SENT_FROM_POST_STOP),
            startingAt(ClusterStart.WATCHING_PAIR, 1)
                    .of(RELEASE, STOP, STOP_ROOT)
                    .withOne(CRASH, DOWN)
                    .named("watchers", Event.TERMINATED_HANDLED, ClusterEvent.FREEZING_REFUSED),
            startingAt(ClusterStart.PAIR, 0).by(STEP).named("pair, by steps", ClusterEvent.VERDICT_ACROSS_NODES),
            startingAt(ClusterStart.RING, 0)
                    .withOne(CRASH, LOSE)
                    .named("ring", ClusterEvent.VERDICT_ACROSS_THREE_NODES, ClusterEvent.CONFIRMED_WITHOUT_THE_JUDGE));

    static Stream<Bound<Sabotage>> bounds() {
        return Bound.chosen(SMALL, LARGE);
    }

    @ParameterizedTest
    @MethodSource("bounds")
    void noLiveActorIsCollectedAndNoGarbageRemains(Bound<Sabotage> bound) {
        bound.assertCorrect(Sabotage.NONE);
    }

    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void theSearchFinds(Sabotage sabotage) {
        Bound<Sabotage> bound = switch (sabotage) {
            case NO_VOTE -> LAST_WORDS;
            case ESTABLISHED_AT_ONCE -> JOINER;
            case NO_FLUSH -> LEASED;
            case RETURNED_BEFORE_HELD, LEASES_END_AT_REMOVAL -> FORWARDED;
            case NO_ORPHANS -> FORWARDED_TWICE;
            case LEASE_UNANNOUNCED -> EXPOSED;
            default -> LENT;
        };
        bound.assertUnsafe(sabotage);
    }

    // This is under "What still leaks" in faults.md.
    @Test
    void theSearchFindsTheLeakBehindAnAbandonedStream() {
        Bound<Sabotage> bound =
                startingAt(ClusterStart.ABANDONED, 1).of(RELEASE).named("abandoned");
        assertThatThrownBy(() -> bound.assertCorrect(Sabotage.NONE))
                .hasMessageStartingWith("LEAK: x is garbage")
                .hasMessageContaining("== root1 does RELEASE [x]");
    }
}
