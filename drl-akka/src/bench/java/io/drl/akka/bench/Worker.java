package io.drl.akka.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * A JVM that runs one variant under JMH, one run at a time. JMH's own forks would put minutes between the runs that are
 * compared, and a shared machine changes speed faster than that.
 */
public final class Worker implements AutoCloseable {
    private static final String RESULT = "millis ";

    private final Process process;
    private final PrintStream requests;
    private final BufferedReader answers;

    /** Starts a JVM for a benchmark class whose JMH parameters are named "workload" and "variant". */
    Worker(Class<?> benchmark, Variant variant) throws IOException {
        process = Jvm.command("1g", Worker.class, benchmark.getName(), variant.name())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = new PrintStream(process.getOutputStream(), true, UTF_8);
        answers = process.inputReader(UTF_8);
    }

    /** Runs a workload once, and gives the milliseconds that it took. */
    double run(String workload) throws IOException {
        requests.println(workload);
        for (String line; (line = answers.readLine()) != null; ) {
            if (line.startsWith(RESULT)) {
                return Double.parseDouble(line.substring(RESULT.length()));
            }
            System.err.println(line);
        }
        throw new IOException(workload + " failed");
    }

    @Override
    public void close() {
        requests.close();
        process.onExit().join();
    }

    @SuppressWarnings("CatchAndPrintStackTrace")
    public static void main(String[] args) {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        try {
            for (String workload; (workload = requests.readLine()) != null; ) {
                System.out.println(RESULT + measure(args[0], workload, args[1]));
            }
        } catch (IOException | RunnerException e) {
            e.printStackTrace(System.err);
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static double measure(String benchmark, String workload, String variant) throws RunnerException {
        var options = new OptionsBuilder()
                .include(benchmark)
                .param("workload", workload)
                .param("variant", variant)
                .mode(Mode.SingleShotTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupIterations(0)
                .measurementIterations(1)
                .forks(0)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        return new Runner(options).runSingle().getPrimaryResult().getScore();
    }
}
