package io.drl.akka.internal.protocol.sim;

import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.FORGET;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.HAND_OVER;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.PASS;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.PIN;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.RELEASE;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.SEND;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.SPAWN;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.STOP;
import static io.drl.akka.internal.protocol.sim.FreeProgram.Operation.WATCH;
import static io.drl.akka.internal.protocol.sim.SmallWorld.Mishap.DETECTOR;
import static io.drl.akka.internal.protocol.sim.SmallWorld.Mishap.LATE_SNAPSHOT;

import io.drl.akka.internal.protocol.search.Bound;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every run of some small worlds on one node. {@link Bound} has the flags. */
class WorldSearchTest {
    private static final Bound<Tampering> CHAIN =
            bound("chain", WorldStart.CHAIN, 1, List.of(SEND, PASS, RELEASE), List.of(), Event.SIMPLE_GARBAGE);
    private static final Bound<Tampering> PAIR =
            bound("pair", WorldStart.PAIR, 1, List.of(SEND, WATCH, STOP), List.of(), Event.CYCLE_COLLECTED);
    private static final Bound<Tampering> HAND_OVERS =
            bound("hand-overs", WorldStart.CHAIN, 3, List.of(HAND_OVER, PIN), List.of(), Event.SIMPLE_GARBAGE);
    private static final Bound<Tampering> SECOND_COPY = bound(
            "second copy", WorldStart.SECOND_COPY, 2, List.of(PASS, RELEASE), List.of(), Event.RELEASE_BEFORE_INFO);
    private static final Bound<Tampering> STOPS =
            bound("stops", WorldStart.UNANNOUNCED, 2, List.of(PASS, STOP), List.of(), Event.SENT_FROM_POST_STOP);

    static Stream<Bound<Tampering>> bounds() {
        List<SmallWorld.Mishap> any = List.of(LATE_SNAPSHOT, DETECTOR);
        return Bound.chosen(
                List.of(
                        CHAIN,
                        PAIR,
                        bound(
                                "pair, late snapshot",
                                WorldStart.PAIR,
                                1,
                                List.of(SEND, PIN),
                                List.of(LATE_SNAPSHOT),
                                Event.SNAPSHOT_GAP),
                        bound(
                                "pair, detector",
                                WorldStart.PAIR,
                                1,
                                List.of(SEND),
                                List.of(DETECTOR),
                                InlineDetector.Outcome.COLLECTS_A_CYCLE,
                                InlineDetector.Outcome.REFUSES_A_LIVE_SET)),
                List.of(
                        HAND_OVERS,
                        SECOND_COPY,
                        STOPS,
                        bound(
                                "pair, two operations",
                                WorldStart.PAIR,
                                2,
                                List.of(SEND, RELEASE, FORGET, WATCH, STOP),
                                List.of(),
                                Event.TERMINATED_HANDLED),
                        bound(
                                "ring, mishap",
                                WorldStart.RING,
                                1,
                                List.of(SEND, SPAWN, WATCH, STOP),
                                any,
                                Event.VERDICT_ON_AN_OLD_SNAPSHOT)));
    }

    @ParameterizedTest
    @MethodSource("bounds")
    void noLiveActorIsCollectedAndNoGarbageRemains(Bound<Tampering> bound) {
        bound.assertCorrect(Tampering.NONE);
    }

    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void theSearchFinds(Tampering tampering) {
        Bound<Tampering> bound = switch (tampering) {
            case INFO_WITHOUT_A_TURN -> PAIR;
            case EQUAL_TOKENS -> HAND_OVERS;
            case SKIP_EMPTY_INFO -> SECOND_COPY;
            case EARLY_WRITE_OFF -> STOPS;
            default -> CHAIN;
        };
        bound.assertUnsafe(tampering);
    }

    private static Bound<Tampering> bound(
            String name,
            WorldStart start,
            int budget,
            List<FreeProgram.Operation> operations,
            List<SmallWorld.Mishap> mishaps,
            Enum<?>... cases) {
        return new Bound<>(
                name,
                tampering -> {
                    World world = start.build(tampering);
                    return new SmallWorld(world, new FreeProgram(world, budget, operations), mishaps);
                },
                List.of(cases));
    }
}
