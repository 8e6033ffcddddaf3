package io.drl.akka.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH in many short forks in random order, and compares lower quartiles, which a noisy machine disturbs least. */
public final class Comparison {
    private static final int FORKS = Integer.getInteger("bench.forks", 3);
    private static final int WARMUPS = 3;
    private static final int RUNS = 5;

    private final Map<String, Map<Variant, List<Double>>> millis = new LinkedHashMap<>();
    private final List<Fork> forks = new ArrayList<>();

    private record Fork(Class<?> benchmark, String workload, Variant variant) {}

    /** Adds a benchmark class whose JMH parameters are named "workload" and "variant". */
    public void add(Class<?> benchmark, String workload, List<Variant> variants) {
        for (Variant variant : variants) {
            forks.addAll(Collections.nCopies(FORKS, new Fork(benchmark, workload, variant)));
            millis.computeIfAbsent(workload, key -> new EnumMap<>(Variant.class))
                    .put(variant, new ArrayList<>());
        }
    }

    /** Runs all that was added and prints a table. */
    public void run() throws RunnerException {
        Collections.shuffle(forks);
        for (Fork fork : forks) {
            millis.get(fork.workload()).get(fork.variant()).addAll(measure(fork));
        }
        System.out.println("| Workload | Plain Akka | Others, over plain Akka |\n|---|---|---|");
        millis.forEach((workload, variants) -> {
            StringBuilder others = new StringBuilder();
            variants.keySet().stream()
                    .filter(variant -> variant != Variant.PLAIN)
                    .forEach(variant -> others.append(String.format(" %s %.2f", variant, ratio(workload, variant))));
            System.out.printf("| %s | %.0f ms |%s |%n", workload, quantile(variants.get(Variant.PLAIN), 0.25), others);
        });
    }

    public double ratio(String workload, Variant variant) {
        Map<Variant, List<Double>> variants = millis.get(workload);
        return quantile(variants.get(variant), 0.25) / quantile(variants.get(Variant.PLAIN), 0.25);
    }

    static double quantile(List<Double> values, double fraction) {
        return values.stream().sorted().toList().get((int) (fraction * (values.size() - 1) + 0.5));
    }

    private static List<Double> measure(Fork fork) throws RunnerException {
        var options = new OptionsBuilder()
                .include(fork.benchmark().getName())
                .param("workload", fork.workload())
                .param("variant", fork.variant().name())
                .mode(Mode.SingleShotTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupIterations(WARMUPS)
                .measurementIterations(RUNS)
                .forks(1)
                .jvmArgs("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch")
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        return new Runner(options)
                .runSingle().getBenchmarkResults().iterator().next().getIterationResults().stream()
                        .map(IterationResult::getPrimaryResult)
                        .map(result -> result.getScore())
                        .toList();
    }
}
