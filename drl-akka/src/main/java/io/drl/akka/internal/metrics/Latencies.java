package io.drl.akka.internal.metrics;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * A histogram of collection latencies, with four buckets to each doubling. The clock starts at the last message,
 * release or end of a wait that the collector saw among the actors that it found together, and stops after {@code
 * PostStop}. Any thread may use it.
 */
public final class Latencies {
    /** Times are in units of about 16 microseconds, so that they fit an int. They wrap after 19 hours. */
    private static final int UNIT_BITS = 14;

    private static final int STEP_BITS = 2;
    private static final int STEPS = 1 << STEP_BITS;

    private final LongAdder[] buckets =
            Stream.generate(LongAdder::new).limit(bucket(Integer.MAX_VALUE) + 1).toArray(LongAdder[]::new);

    Latencies() {}

    public static int now() {
        return (int) (System.nanoTime() >>> UNIT_BITS);
    }

    public void record(int units) {
        buckets[bucket(Math.max(units, 0))].increment();
    }

    /** How many latencies each bucket has. */
    public long[] counts() {
        return Arrays.stream(buckets).mapToLong(LongAdder::sum).toArray();
    }

    /** The upper edge of the bucket that has this percentile of the counts, in nanoseconds, or 0 if there are none. */
    public static long percentile(long[] counts, double percent) {
        long total = Arrays.stream(counts).sum();
        long rank = Math.max(1, (long) Math.ceil(total * percent / 100));
        for (int i = 0; i < counts.length; i++) {
            rank -= counts[i];
            if (rank <= 0) {
                return lowerEdge(i + 1) << UNIT_BITS;
            }
        }
        return 0;
    }

    private static int bucket(int units) {
        int shift = Math.max(0, Integer.SIZE - 1 - STEP_BITS - Integer.numberOfLeadingZeros(units));
        return shift * STEPS + (units >>> shift);
    }

    private static long lowerEdge(int bucket) {
        int shift = Math.max(0, bucket / STEPS - 1);
        return (long) (bucket - shift * STEPS) << shift;
    }
}
