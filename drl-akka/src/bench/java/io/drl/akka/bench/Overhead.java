package io.drl.akka.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time from a workload's start until its last actor has stopped. */
@State(Scope.Benchmark)
public class Overhead {
    @Param
    public Workload workload;

    @Param
    public Variant variant;

    /** It outlasts a run, as a {@link Worker} has one variant. */
    private static Stage stage;

    @Setup
    public void prepare() throws InterruptedException {
        start(variant);
        Jvm.settle();
    }

    private static void start(Variant variant) {
        if (stage == null) {
            stage = new Stage(variant);
        }
    }

    @Benchmark
    public long run() {
        long result = stage.run(workload);
        if (result != workload.expected) {
            throw new IllegalStateException(workload + " gave " + result + " instead of " + workload.expected);
        }
        return result;
    }
}
