package io.drl.sample.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.drl.sample.terminal.Failure;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * JVMs that do not outlast this one. They are killed on {@link #close} and at shutdown. If this JVM gets no chance to
 * do that, they end themselves: see {@link ParentJvm}.
 */
public final class ChildJvms implements AutoCloseable {
    /** Not all of this JVM's options, since those of a debugger or an agent would claim the same port twice. */
    private static final List<String> INHERITED_OPTIONS =
            List.of("-Dakka.", "-Ddrl.", "-Dorg.slf4j.", "-Xmx", "-XX:TieredStopAtLevel=");

    /** By name. A child is taken out before it is killed, so that its death is not reported. */
    private final Map<String, Process> processes = new ConcurrentHashMap<>();

    private final CompletableFuture<Failure> firstDeath = new CompletableFuture<>();
    private final Thread shutdownHook = new Thread(this::killAll, "kill-child-jvms");

    public ChildJvms() {
        Runtime.getRuntime().addShutdownHook(shutdownHook);
    }

    /** Starts a JVM with this one's class path. It shares standard error. */
    public synchronized void start(String name, Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        inheritedOptions().forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            processes.put(name, process);
            Thread watcher = new Thread(() -> awaitDeath(name, process), "watch " + name);
            watcher.setDaemon(true);
            watcher.start();
        } catch (IOException error) {
            throw new Failure("cannot start " + name + ": " + error.getMessage(), error);
        }
    }

    /** Gives each child the line that it waits for in {@link ParentJvm#awaitGreeting}. */
    public synchronized void greet(String line) {
        for (Process process : processes.values()) {
            try {
                process.getOutputStream().write((line + "\n").getBytes(UTF_8));
                process.getOutputStream().flush();
            } catch (IOException dead) {
                // Its watcher reports that, with the cause.
            }
        }
    }

    /** Ends a child as a crash would, with SIGKILL on Unix, and returns when it is gone. */
    public synchronized void kill(String name) {
        Process process = processes.remove(name);
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Completes if a child ends before it is killed. */
    public CompletionStage<Failure> firstDeath() {
        return firstDeath;
    }

    /** Returns when every child is gone. */
    @Override
    public void close() {
        killAll();
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing to do.
        }
    }

    private synchronized void killAll() {
        List<Process> all = List.copyOf(processes.values());
        processes.clear();
        all.forEach(Process::destroyForcibly);
        all.forEach(process -> process.onExit().join());
    }

    private void awaitDeath(String name, Process process) {
        String lastWords;
        try {
            lastWords = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        } catch (IOException unreadable) {
            lastWords = "";
        }
        int code = process.onExit().join().exitValue();
        if (processes.containsKey(name)) {
            String how = lastWords.isEmpty() ? "died with exit code " + code : "failed: " + lastWords;
            firstDeath.complete(new Failure(name + " (process " + process.pid() + ") " + how));
        }
    }

    private static Stream<String> inheritedOptions() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> INHERITED_OPTIONS.stream().anyMatch(option::startsWith));
    }
}
