package io.drl.akka.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks of one node whose names match the first argument. */
public final class Benchmarks {
    private static final List<Workload> SAVINA = List.of(
            Workload.FIBONACCI,
            Workload.N_QUEENS,
            Workload.QUICKSORT,
            Workload.THREAD_RING,
            Workload.CHAMENEOS,
            Workload.BIG);

    private Benchmarks() {}

    public static void main(String[] args) throws RunnerException, IOException, InterruptedException {
        Pattern only = Pattern.compile(args[0], Pattern.CASE_INSENSITIVE);
        List<Workload> workloads = Arrays.stream(Workload.values())
                .filter(workload -> only.matcher(workload.name()).find())
                .toList();
        if (!workloads.isEmpty()) {
            compare(workloads);
        }
        if (only.matcher("SCALE").find()) {
            for (String size : List.of("100000", "1000000")) {
                fork("-Xmx8g", Scale.class, Variant.PLAIN, size);
                fork("-Xmx8g", Scale.class, Variant.REFOBS, size);
            }
        }
        if (only.matcher("SOAK").find()) {
            fork("-Xmx128m", Soak.class, Variant.PLAIN, "30");
            fork("-Xmx128m", Soak.class, Variant.REFOBS, "600");
        }
    }

    private static void compare(List<Workload> workloads) throws RunnerException {
        Comparison comparison = new Comparison();
        for (Workload workload : workloads) {
            List<Variant> variants = new ArrayList<>(List.of(Variant.PLAIN, Variant.REFOBS));
            if (!SAVINA.contains(workload)) {
                variants.add(Variant.WRAPPED);
            }
            // In the others, actors hold each other's plain references, which no JVM collection frees.
            if (workload == Workload.TREE) {
                variants.add(Variant.LEASES);
            }
            comparison.add(Overhead.class, workload.name(), variants);
        }
        comparison.run();
        if (workloads.containsAll(SAVINA)) {
            double logs = SAVINA.stream()
                    .mapToDouble(workload -> Math.log(comparison.ratio(workload.name(), Variant.REFOBS)))
                    .sum();
            System.out.printf("| Savina, geometric mean | | REFOBS %.2f |%n", Math.exp(logs / SAVINA.size()));
        }
    }

    /** A command that runs a class with this JVM's class path. */
    public static List<String> javaCommand(String heap, Class<?> main, String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, heap, "-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    private static void fork(String heap, Class<?> main, Variant variant, String size)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(javaCommand(heap, main, variant.name(), size))
                .inheritIO()
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(main.getSimpleName() + " " + variant + " " + size + " failed");
        }
    }
}
