package io.drl.akka.internal.lease;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** When the JVM is asked to collect, on a clock and a JVM that the test plays. */
class GcRequestsTest implements JvmCollector {
    private static final int TICKS_PER_SECOND = 5;

    private final GcRequests requests = new GcRequests(() -> this, this::figures);

    /** The second of each request. */
    private final List<Long> asked = new ArrayList<>();

    private long ticks;
    private boolean concurrent = true;
    private boolean standing;
    private boolean unfinished;
    private long collections;
    private long usedBytes = 10 << 20;
    private long parked;
    private long garbage;
    private long spawned;
    private long found;
    private long activity;

    private GcRequests.Figures figures() {
        return new GcRequests.Figures(parked, spawned, found, activity);
    }

    @Override
    public boolean isConcurrent() {
        return concurrent;
    }

    @Override
    public long collections() {
        return collections;
    }

    @Override
    public void request() {
        asked.add(ticks / TICKS_PER_SECOND);
        standing = true;
        collections++;
        found += garbage;
        parked -= garbage;
        garbage = 0;
    }

    @Override
    public boolean isUnfinished() {
        return unfinished;
    }

    @Override
    public void withdraw() {
        standing = false;
    }

    @Override
    public long usedBytes() {
        return usedBytes;
    }

    private void spawn(long live, long forgotten) {
        spawned += live + forgotten;
        parked += live + forgotten;
        garbage += forgotten;
        activity++;
    }

    private void pass(long seconds, Runnable eachSecond) {
        for (long end = ticks + seconds * TICKS_PER_SECOND; ticks < end; ticks++) {
            if (ticks % TICKS_PER_SECOND == 0) {
                eachSecond.run();
            }
            requests.tick(TimeUnit.SECONDS.toNanos(ticks) / TICKS_PER_SECOND);
        }
    }

    private void pass(long seconds) {
        pass(seconds, () -> {});
    }

    @Test
    void aBurstIsFollowedByRequestsUntilOneFindsNothing() {
        spawn(10, 1000);
        pass(3600);
        assertThat(asked).containsExactly(2L, 4L);
        assertThat(garbage).isZero();
        assertThat(standing).isFalse();
    }

    @Test
    void aRequestStandsUntilASlowJvmHasDoneEnough() {
        unfinished = true;
        spawn(1000, 0);
        pass(20);
        assertThat(standing).isTrue();
        unfinished = false;
        pass(1);
        assertThat(standing).isFalse();
    }

    @Test
    void butNotForGood() {
        unfinished = true;
        spawn(1000, 0);
        pass(40);
        assertThat(standing).isFalse();
    }

    @Test
    void aFewActorsWaitLonger() {
        spawn(0, 3);
        pass(3600);
        assertThat(asked).containsExactly(15L);
    }

    @Test
    void aJvmThatCollectsByItselfIsNotAsked() {
        pass(600, () -> {
            spawn(0, 1000);
            collections++;
        });
        assertThat(asked).isEmpty();
    }

    @Test
    void requestsThatFindNothingBecomeRare() {
        spawn(100, 0);
        pass(3600, () -> activity++);
        assertThat(asked).containsExactly(15L, 45L, 105L, 225L, 465L, 945L, 1545L, 2145L, 2745L, 3345L);
    }

    @Test
    void aLargeHeapIsAskedLessOften() {
        usedBytes = 6400L << 20;
        pass(300, () -> spawn(0, 1000));
        assertThat(asked).containsExactly(102L, 204L);
    }

    @Test
    void aCollectorThatPausesIsAskedOnlyWellAfterABurst() {
        concurrent = false;
        spawn(0, 3);
        pass(100);
        pass(100, () -> spawn(0, 1000));
        assertThat(asked).isEmpty();
        pass(100);
        assertThat(asked).containsExactly(209L);
    }

    @Test
    void andNeverWithMuchInUse() {
        concurrent = false;
        usedBytes = 600 << 20;
        spawn(0, 100_000);
        pass(3600);
        assertThat(asked).isEmpty();
    }
}
