package io.drl.akka.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What the benchmarks ask of the JVM that they run in. */
public final class Jvm {
    private static final OperatingSystemMXBean OS = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    private Jvm() {}

    /**
     * Waits until the JVM uses less than half a core. On two cores a busy dispatcher starves the JIT compiler, and code
     * would otherwise still be slow after a minute.
     */
    public static void settle() throws InterruptedException {
        for (int i = 0; i < 1000; i++) {
            if (cpuShare(30) < 0.5) {
                return;
            }
        }
    }

    /** How many cores this JVM and its children use over the next stretch of time. */
    static double cpuShare(long millis) throws InterruptedException {
        List<ProcessHandle> children = ProcessHandle.current().children().toList();
        long before = cpuNanos(children);
        Thread.sleep(millis);
        return (cpuNanos(children) - before) / 1e6 / millis;
    }

    private static long cpuNanos(List<ProcessHandle> children) {
        return OS.getProcessCpuTime()
                + children.stream()
                        .flatMap(child -> child.info().totalCpuDuration().stream())
                        .mapToLong(Duration::toNanos)
                        .sum();
    }

    /** The bytes in use after a full collection. */
    static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** A command that runs a class with this JVM's class path. */
    public static ProcessBuilder command(String heap, Class<?> main, String... arguments) {
        return command(List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch"), main, arguments);
    }

    /** The same, with the JVM's options in full. */
    public static ProcessBuilder command(List<String> options, Class<?> main, String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java));
        command.addAll(options);
        command.addAll(List.of(
                "-Dslf4j.internal.verbosity=ERROR", "-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }
}
