package io.drl.akka.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The time from a workload's start until its last actor has stopped. */
@State(Scope.Benchmark)
public class Overhead {
    @Param
    public Workload workload;

    @Param
    public Variant variant;

    private Stage stage;

    @Setup
    public void start() {
        stage = new Stage(variant);
    }

    @Benchmark
    public long run() {
        long result = stage.run(workload);
        if (result != workload.expected) {
            throw new IllegalStateException(workload + " gave " + result + " instead of " + workload.expected);
        }
        return result;
    }

    @TearDown
    public void stop() {
        stage.close();
    }
}
