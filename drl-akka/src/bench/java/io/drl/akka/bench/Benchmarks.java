package io.drl.akka.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Runs the benchmarks of one node whose names match the first argument. */
public final class Benchmarks {
    private static final String SOAK_SECONDS = "600";
    private static final String SHORT_SOAK_SECONDS = "20";
    private static final List<String> OTHERS =
            List.of("SCALE", "SOAK", "CHURN", "REQUESTS", "REPORTS", "REMOTE", "REMOTE_PLAIN");

    private Benchmarks() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Pattern only = Pattern.compile(args[0], Pattern.CASE_INSENSITIVE);
        List<Workload> workloads = Arrays.stream(Workload.values())
                .filter(workload -> only.matcher(workload.name()).find())
                .toList();
        if (!workloads.isEmpty()) {
            compare(workloads);
        } else if (OTHERS.stream().noneMatch(only.asPredicate())) {
            System.err.printf(
                    "No benchmark matches %s. They are %s and %s.%n", only, List.of(Workload.values()), OTHERS);
            System.exit(2);
        }
        if (only.matcher("SCALE").find()) {
            for (String size : List.of("100000", "1000000")) {
                fork("6g", Scale.class, Variant.PLAIN.name(), size);
                fork("6g", Scale.class, Variant.REFOBS.name(), size);
            }
        }
        if (only.matcher("CHURN").find()) {
            for (Soak.Shape shape : List.of(Soak.Shape.ACYCLIC, Soak.Shape.PAIR, Soak.Shape.RING)) {
                soak(shape, SHORT_SOAK_SECONDS);
            }
        }
        if (only.matcher("REQUESTS").find()) {
            requests();
        }
        if (only.matcher("REPORTS").find()) {
            fork("6g", Reports.class, "1000000");
        }
        if (only.matcher("SOAK").find()) {
            soak(Soak.Shape.MIXED, SOAK_SECONDS);
        }
    }

    private static void requests() throws IOException, InterruptedException {
        requests("G1", 10_240, Requests.Shape.BY_HAND);
        for (String collector : List.of("G1", "Serial", "Parallel", "Z")) {
            requests(collector, 10_240, Requests.Shape.ADAPTER);
        }
        requests("G1", 10_240, Requests.Shape.FAMILY);
        // With no state to free, a collection by the JVM gains nothing until the actors have stopped.
        requests("Serial", 0, Requests.Shape.ADAPTER);
    }

    private static void requests(String collector, int stateBytes, Requests.Shape shape)
            throws IOException, InterruptedException {
        System.out.print("| " + collector + " ");
        System.out.flush();
        run(Jvm.command(
                List.of("-Xmx256m", "-XX:+Use" + collector + "GC"),
                Requests.class,
                "1000000",
                String.valueOf(stateBytes),
                shape.name()));
    }

    private static void soak(Soak.Shape shape, String seconds) throws IOException, InterruptedException {
        fork("128m", Soak.class, Variant.PLAIN.name(), SHORT_SOAK_SECONDS, shape.name());
        fork("128m", Soak.class, Variant.REFOBS.name(), seconds, shape.name());
    }

    private static void compare(List<Workload> workloads) throws IOException {
        // Workloads warm up the code that they share for each other.
        Comparison comparison = new Comparison(Overhead.class, Math.max(5, 15 / workloads.size()));
        for (Workload workload : workloads) {
            List<Variant> variants =
                    new ArrayList<>(List.of(Variant.PLAIN, Variant.REFOBS, Variant.WRAPPED, Variant.ONE_LINE));
            // In most others, actors hold each other's plain references, which no JVM collection frees.
            if (workload == Workload.QUICKSORT) {
                variants.add(Variant.LEASES);
            }
            comparison.add(workload.name(), variants);
        }
        comparison.run();
        if (workloads.size() == Workload.values().length) {
            summarize(comparison);
        }
    }

    private static void summarize(Comparison comparison) throws IOException {
        Chart chart = new Chart();
        for (Workload workload : Workload.values()) {
            chart.add(workload.title, comparison.ratio(workload.name(), Variant.REFOBS));
        }
        chart.add("Savina, geometric mean", savina(comparison, Variant.REFOBS));
        for (Variant variant : List.of(Variant.REFOBS, Variant.WRAPPED, Variant.ONE_LINE)) {
            System.out.printf(
                    Locale.ROOT, "| Savina, geometric mean | %s | | %.2f | |%n", variant, savina(comparison, variant));
        }
        Path file = Path.of("target", "overhead.svg").toAbsolutePath();
        chart.write(file);
        System.out.printf("%nThe chart is %s%n%n", file);
    }

    private static double savina(Comparison comparison, Variant variant) {
        return Math.exp(Arrays.stream(Workload.values())
                .filter(Workload::isSavina)
                .mapToDouble(workload -> Math.log(comparison.ratio(workload.name(), variant)))
                .average()
                .orElseThrow());
    }

    private static void fork(String heap, Class<?> main, String... arguments) throws IOException, InterruptedException {
        run(Jvm.command(heap, main, arguments));
    }

    private static void run(ProcessBuilder command) throws IOException, InterruptedException {
        if (command.inheritIO().start().waitFor() != 0) {
            throw new IllegalStateException("The benchmark above failed");
        }
    }
}
