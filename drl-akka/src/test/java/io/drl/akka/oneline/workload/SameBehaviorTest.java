package io.drl.akka.oneline.workload;

import static io.drl.akka.support.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.drl.akka.DRL;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs programs on plain Akka, and then expects the same of them under the one line. {@code -Ddrl.workload.seeds=N}
 * runs N batches of programs, and {@code -Ddrl.workload.seed=S} starts at batch S.
 */
class SameBehaviorTest {
    private static final int PROGRAMS = 24;
    private static final int STEPS = 80;
    private static final int STEPS_PER_CENSUS = 20;

    /** @param needed the actors that must be left afterwards, or null if that is not checked */
    private record Step(Consumer<Run> action, List<String> notes, Set<String> needed) {}

    static LongStream seeds() {
        long first = Long.getLong("drl.workload.seed", 1);
        return LongStream.range(first, first + Long.getLong("drl.workload.seeds", 1));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void nothingNoticesTheCollectorAndOnlyWhatCouldNoticeIsLeft(long seed) {
        List<Long> seeds =
                LongStream.range(seed * PROGRAMS, (seed + 1) * PROGRAMS).boxed().toList();
        List<Step> steps = record(seeds);
        assertThat(String.join("\n", notes(steps).toList()))
                .contains(
                        " hears that ",
                        " failed",
                        "Obituary",
                        " restarts",
                        " finds [n",
                        "PostStop",
                        "Alarm",
                        "question",
                        "NoAnswer",
                        "dead letter",
                        "ERROR");

        try (Run run = new Run(seeds, DRL::setupAll)) {
            for (int i = 0; i < steps.size(); i++) {
                replay(run, i, steps.get(i));
                if (i == STEPS - 1) {
                    assertThat(run.drl().stats().collectedActors())
                            .as("collected while the programs ran")
                            .isGreaterThan(PROGRAMS * STEPS / 10);
                }
            }
            assertThat(run.drl().stats().deadLettersToCollectedActors()).isZero();
            await("the last managed actor's end")
                    .untilAsserted(
                            () -> assertThat(run.drl().stats().managedActors()).isZero());
        }
    }

    private static Stream<String> notes(List<Step> steps) {
        return steps.stream().flatMap(step -> step.notes().stream());
    }

    private static List<Step> record(List<Long> seeds) {
        List<Step> steps = new ArrayList<>();
        try (Run run = new Run(seeds, UnaryOperator.identity())) {
            steps.add(record(run, any -> {}, false));
            while (steps.size() < STEPS) {
                steps.add(record(run, Run::step, steps.size() % STEPS_PER_CENSUS == 0));
            }
            while (!run.world.actorsWithDoors().isEmpty()) {
                steps.add(record(run, Run::windDown, false));
            }
            steps.add(record(run, any -> {}, true));
            steps.add(record(run, Run::stop, false));
        }
        return steps;
    }

    private static Step record(Run run, Consumer<Run> action, boolean census) {
        action.accept(run);
        run.awaitRest();
        List<String> notes = run.world.notes();
        run.world.endStep(notes);
        return new Step(
                action, notes, census ? run.world.census.needed(run.running(), run.world.actorsWithDoors()) : null);
    }

    private static void replay(Run run, int index, Step step) {
        // The JVM collects while the first messages wait, while the walks are under way, or between two steps.
        if (index % 4 == 1 && index < STEPS) {
            run.drl().collectNow();
            Threads.holdDuring(() -> {
                step.action().accept(run);
                System.gc();
            });
        } else {
            step.action().accept(run);
            if (index % 4 == 2) {
                Threads.holdDuring(System::gc);
            }
        }
        await("what plain Akka did in step " + index).untilAsserted(() -> assertSame(run.world.notes(), step.notes()));
        run.awaitRest();
        assertSame(run.world.notes(), step.notes());
        run.world.endStep(step.notes());
        if (step.needed() != null) {
            assertLeft(run, step.needed());
        } else if (index % 4 == 3) {
            collect(run);
        }
    }

    private static void assertSame(List<String> actual, List<String> expected) {
        List<String> extra = new ArrayList<>(actual);
        List<String> missing = new ArrayList<>(expected);
        extra.removeIf(missing::remove);
        assertThat(extra.size() + missing.size())
                .as("missing %s, extra %s", missing, extra)
                .isZero();
    }

    private static void assertLeft(Run run, Set<String> needed) {
        await("the garbage's end").untilAsserted(() -> {
            collect(run);
            Set<String> garbage = new TreeSet<>(run.running());
            garbage.removeAll(needed);
            assertThat(garbage)
                    .as(() -> run.drl().whyAlive("/user/" + garbage.iterator().next()))
                    .isEmpty();
        });
        Set<String> lost = new TreeSet<>(needed);
        lost.removeAll(run.running());
        assertThat(lost)
                .as("actors that went although the program could notice")
                .isEmpty();
    }

    private static void collect(Run run) {
        run.drl().collectNow();
        System.gc();
        run.drl().collectNow();
    }
}
