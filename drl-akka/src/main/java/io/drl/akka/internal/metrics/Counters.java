package io.drl.akka.internal.metrics;

import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** The catalogue of a node's counters. None is touched by an ordinary message. */
public final class Counters {
    public final LongAdder started = new LongAdder();

    /** Actors that have reached {@code PostStop}, for any reason. */
    public final LongAdder ended = new LongAdder();

    /** Those of them that were condemned. */
    public final LongAdder collected = new LongAdder();

    /** Condemned actors that are through {@code PostStop} and have released what they held. */
    public final LongAdder finished = new LongAdder();

    private final LongAdder[] condemned =
            Stream.generate(LongAdder::new).limit(Garbage.values().length).toArray(LongAdder[]::new);

    /** Controls posted to local actors. */
    public final LongAdder controls = new LongAdder();

    /** The collector's messages to other nodes, snapshots included. */
    public final LongAdder remoteControls = new LongAdder();

    /** The references to other nodes, and refobs with forwarders, that wait for the JVM to find them unreachable. */
    public final LongAdder borrowing = new LongAdder();

    /** How many of those have begun and ended, leaving out repeats for one actor, which are not worth a collection. */
    public final LongAdder borrowed = new LongAdder();

    public final LongAdder returned = new LongAdder();

    /** Leases that other nodes have given back, each of which may leave an actor for this JVM to find. */
    public final LongAdder repaid = new LongAdder();

    public final LongAdder snapshots = new LongAdder();
    public final LongAdder deadLetters = new LongAdder();
    public final LongAdder traces = new LongAdder();
    public final LongAdder traceNanos = new LongAdder();

    public final LongAdder scans = new LongAdder();
    public final LongAdder scanNanos = new LongAdder();
    public final LongAdder misuses = new LongAdder();
    public final LongAdder spawnStalls = new LongAdder();
    /** The actors whose state is in their box. */
    public final LongAdder parked = new LongAdder();

    /** The actors that are not managed, as of the last census. */
    public volatile long unmanaged;

    /** The actors that would park but for a {@code PostStop} handler. */
    public final LongAdder awaitingConsent = new LongAdder();

    /** The actors that have been given a {@link Guard}, and those of them that have since settled. */
    public final LongAdder guards = new LongAdder();

    public final LongAdder guardsSettled = new LongAdder();

    public final Latencies latencies = new Latencies();

    /** The running actors that the {@link Observer} has marked. */
    public final LongAdder collectable = new LongAdder();

    /** The messages that came for such an actor. */
    public final LongAdder woken = new LongAdder();

    /** The shard's unreleased refobs, which the aggregator copies here after each step. */
    public volatile long unreleased;

    /** How garbage was found. */
    public enum Garbage {
        /** By the local theorem. */
        SIMPLE,
        /** By this node's aggregator alone. */
        CYCLIC,
        /** In a set that spans nodes. */
        CROSS_NODE
    }

    /** The actors that have been sent a self-destruct. */
    @SuppressWarnings("EnumOrdinal")
    public LongAdder condemned(Garbage kind) {
        return condemned[kind.ordinal()];
    }

    public long condemned() {
        return Stream.of(condemned).mapToLong(LongAdder::sum).sum();
    }

    public void traced(long nanos) {
        traces.increment();
        traceNanos.add(nanos);
    }

    public void scanned(long nanos) {
        scans.increment();
        scanNanos.add(nanos);
    }

    /** The actors that have started and not reached {@code PostStop}. In this order it is never negative. */
    public long alive() {
        long gone = ended.sum();
        return started.sum() - gone;
    }
}
