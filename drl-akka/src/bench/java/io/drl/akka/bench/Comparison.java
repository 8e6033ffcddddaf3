package io.drl.akka.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Takes many short runs in random order, and compares lower quartiles, which a noisy machine disturbs least. */
public final class Comparison {
    private static final int FORKS = Integer.getInteger("bench.forks", 5);

    private static final int RUNS = 10;

    private final Class<?> benchmark;
    private final int warmups;
    private final Map<String, Map<Variant, List<Double>>> millis = new LinkedHashMap<>();

    /** For a benchmark class whose JMH parameters are named "workload" and "variant". */
    public Comparison(Class<?> benchmark, int warmups) {
        this.benchmark = benchmark;
        this.warmups = warmups;
    }

    public void add(String workload, List<Variant> variants) {
        Map<Variant, List<Double>> runs = new EnumMap<>(Variant.class);
        variants.forEach(variant -> runs.put(variant, new ArrayList<>()));
        millis.put(workload, runs);
    }

    /** Runs all that was added. It prints a table after each fork, with the runs of all so far. */
    public void run() throws IOException {
        for (int fork = 1; fork <= FORKS; fork++) {
            Map<Variant, Worker> workers = new EnumMap<>(Variant.class);
            try {
                for (int round = -warmups; round < RUNS; round++) {
                    round(workers, round >= 0);
                }
            } finally {
                workers.values().forEach(Worker::close);
            }
            System.out.printf("%nAfter fork %d of %d:%n%n", fork, FORKS);
            print();
        }
    }

    private void round(Map<Variant, Worker> workers, boolean counts) throws IOException {
        for (String workload : shuffled(millis.keySet())) {
            for (Variant variant : shuffled(millis.get(workload).keySet())) {
                if (!workers.containsKey(variant)) {
                    workers.put(variant, new Worker(benchmark, variant));
                }
                double time = workers.get(variant).run(workload);
                if (counts) {
                    millis.get(workload).get(variant).add(time);
                }
            }
        }
    }

    private void print() {
        System.out.println("| Workload | Variant | Lower quartile | Over plain Akka | The same by medians |");
        System.out.println("|---|---|---|---|---|");
        millis.forEach((workload, variants) -> variants.forEach((variant, runs) -> System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.0f ms | %.2f | %.2f |%n",
                workload,
                variant,
                quantile(runs, 0.25),
                ratio(workload, variant),
                quantile(runs, 0.5) / quantile(variants.get(Variant.PLAIN), 0.5))));
    }

    public double ratio(String workload, Variant variant) {
        Map<Variant, List<Double>> variants = millis.get(workload);
        return quantile(variants.get(variant), 0.25) / quantile(variants.get(Variant.PLAIN), 0.25);
    }

    static double quantile(List<Double> values, double fraction) {
        return values.stream().sorted().toList().get((int) (fraction * (values.size() - 1) + 0.5));
    }

    private static <E> List<E> shuffled(Collection<E> values) {
        List<E> list = new ArrayList<>(values);
        Collections.shuffle(list);
        return list;
    }
}
