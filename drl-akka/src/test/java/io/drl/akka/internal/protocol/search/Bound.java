package io.drl.akka.internal.protocol.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.drl.akka.internal.protocol.sim.Violation;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A world for a test to search. {@code -Ddrl.search=large} adds the large ones, and {@code -Ddrl.search.trace} prints
 * how each seeded bug is found.
 *
 * @param world makes it, with a seeded bug or none
 * @param cases what its runs must come across if their passing is to mean something
 */
public record Bound<B>(String name, Function<B, State> world, List<Enum<?>> cases) {
    /** The worlds that this build is to search. */
    public static <B> Stream<Bound<B>> chosen(List<Bound<B>> small, List<Bound<B>> large) {
        String bound = System.getProperty("drl.search", "small");
        assertThat(bound).as("drl.search").isIn("small", "large");
        return bound.equals("large") ? Stream.concat(small.stream(), large.stream()) : small.stream();
    }

    /** Fails on a violation in any run, or if no run comes across one of the cases. */
    public void assertCorrect(B noBug) {
        long began = cpuTime();
        Search.Result result = Search.exhaust(() -> world.apply(noBug));
        System.out.printf(
                Locale.ROOT,
                "%s: %,d states, %,d moves, %,d states at rest, %.1f s of CPU%n",
                name,
                result.states(),
                result.moves(),
                result.statesAtRest(),
                (cpuTime() - began) / 1e9);
        assertThat(result.events()).containsAll(cases);
    }

    /** Fails unless some run with this bug collects a live actor. */
    public void assertUnsafe(B bug) {
        String trace = assertThatExceptionOfType(Violation.class)
                .isThrownBy(() -> Search.exhaust(() -> world.apply(bug), Violation.Kind.SAFETY))
                .withMessageStartingWith("SAFETY")
                .actual()
                .getMessage();
        long moves = trace.lines().filter(line -> line.startsWith(" ==")).count();
        boolean whole = System.getProperty("drl.search.trace") != null;
        System.out.printf(
                "%s in %s, after %d moves: %s%n",
                bug, name, moves, whole ? trace : trace.lines().findFirst().orElseThrow());
    }

    private static long cpuTime() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    @Override
    public String toString() {
        return name;
    }
}
