package io.drl.akka.internal.races;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import io.drl.akka.support.Patience;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;

/** Threads that race, and what must hold afterwards. Lincheck makes one instance for each interleaving that it tries. */
public abstract class Race {
    private static final int INTERLEAVINGS = Integer.getInteger("drl.races.interleavings", 200);

    private static final Set<String> OUTCOMES = ConcurrentHashMap.newKeySet();

    /** Lincheck undoes what a thread changes through a static field. */
    private final Set<String> outcomes = OUTCOMES;

    /** Lincheck would take it for a result. */
    private Throwable thrown;

    /** Runs the part of one thread. */
    protected abstract void play(int thread);

    /** Asserts what must hold once all threads have ended, and says who won. */
    protected abstract String outcome();

    /** Fails if an interleaving does, or if the search misses an outcome, since it would then prove little. */
    public static void explore(Class<? extends Race> race, int threads, String... outcomes) throws Exception {
        Method run = Race.class.getMethod("run", int.class);
        List<List<Actor>> parts = IntStream.range(0, threads)
                .mapToObj(thread -> List.of(new Actor(run, List.of(thread))))
                .toList();
        OUTCOMES.clear();
        new ModelCheckingOptions()
                .iterations(0)
                .addCustomScenario(new ExecutionScenario(List.of(), parts, List.of(), null))
                .invocationsPerIteration(INTERLEAVINGS)
                // The first interleaving includes the rewriting of classes, which is slow on a busy machine.
                .invocationTimeout$lincheck(Patience.LIMIT.toMillis())
                .minimizeFailedScenario(false)
                .verifier(EpsilonVerifier.class)
                .addGuarantee(forClasses(Race::hasNoRaces).allMethods().ignore())
                .addGuarantee(forClasses(race.getName(), Race.class.getName())
                        .methods("judge")
                        .ignore())
                // Lincheck does not know this atomic operation, and would never switch threads before it.
                .addGuarantee(forClasses(type -> type.startsWith("java.lang.invoke.VarHandle"))
                        .methods("getAndBitwiseOr")
                        .treatAsAtomic())
                .check(race);
        assertThat(OUTCOMES).containsExactlyInAnyOrder(outcomes);
    }

    /** Lincheck calls {@code equals} on each receiver, which AssertJ's assertions forbid. */
    protected static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    // A switch in these adds nothing, and the protocol's random hashes would keep an interleaving from repeating.
    private static boolean hasNoRaces(String type) {
        return type.startsWith("io.drl.akka.internal.protocol.")
                || type.startsWith("io.drl.akka.internal.metrics.")
                || type.equals("java.util.concurrent.atomic.LongAdder");
    }

    public final void run(int thread) {
        try {
            play(thread);
        } catch (RuntimeException | AssertionError e) {
            thrown = e;
        }
    }

    @Validate
    public final void validate() {
        judge();
    }

    private void judge() {
        if (thrown != null) {
            throw new AssertionError("a thread failed", thrown);
        }
        outcomes.add(outcome());
    }
}
