package io.drl.akka.internal.runtime;

import java.util.concurrent.atomic.LongAdder;

/** The catalogue of a node's counters. None is touched by an ordinary message. */
public final class Counters {
    public final LongAdder started = new LongAdder();

    /** Actors that have reached {@code PostStop}, for any reason. */
    public final LongAdder ended = new LongAdder();

    /** Those of them that were condemned. */
    public final LongAdder collected = new LongAdder();

    /** Condemned actors that are through {@code PostStop} and have released what they held. */
    final LongAdder buried = new LongAdder();

    public final LongAdder condemnedAsSimple = new LongAdder();
    public final LongAdder condemnedByScan = new LongAdder();
    public final LongAdder controls = new LongAdder();
    public final LongAdder snapshots = new LongAdder();
    public final LongAdder deadLetters = new LongAdder();
    public final LongAdder traces = new LongAdder();
    public final LongAdder traceNanos = new LongAdder();

    void traced(long nanos) {
        traces.increment();
        traceNanos.add(nanos);
    }
}
