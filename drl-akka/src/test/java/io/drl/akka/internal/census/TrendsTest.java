package io.drl.akka.internal.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class TrendsTest {
    private static final Group GROUP = new Group("parent", "child", true);
    private static final long SECOND = 1_000_000_000;
    private static final int NEVER = -1;
    private static final int DAY = 86_400;

    private final Trends trends = new Trends(Duration.ofMinutes(10), 0);

    /** The first second of a day at which the group counts as growing, with a count every so many. */
    private int firstGrowing(int every, LongUnaryOperator sizeAtSecond) {
        for (int second = every; second < DAY; second += every) {
            long size = sizeAtSecond.applyAsLong(second);
            trends.add(size > 0 ? Map.of(GROUP, size) : Map.of(), second * SECOND);
            if (trends.of(GROUP).growing()) {
                return second;
            }
        }
        return NEVER;
    }

    @Test
    void aLeakShowsAfterTheWindowWithItsAgeAndRate() {
        assertThat(firstGrowing(20, second -> 2 * second)).isEqualTo(620);
        assertThat(trends.of(GROUP).age()).isEqualTo(Duration.ofMinutes(10));
        assertThat(trends.of(GROUP).perMinute()).isCloseTo(120, within(0.1));
    }

    @Test
    void soDoesOneBelowGarbageThatComesAndGoes() {
        assertThat(firstGrowing(20, second -> second + 5 * (second % 60))).isBetween(600, 900);
    }

    @Test
    void andOneThatIsTooSlowForTheWindow() {
        assertThat(firstGrowing(20, second -> 1 + second / 120)).isBetween(3 * 3600, 6 * 3600);
    }

    @Test
    void andOneThatIsSeldomOrVeryOftenCounted() {
        assertThat(firstGrowing(200, second -> 1_000_000 + second)).isBetween(600, 4000);
        assertThat(new TrendsTest().firstGrowing(1, second -> second)).isBetween(600, 660);
    }

    @Test
    void aCacheThatFillsStaysQuiet() {
        assertThat(firstGrowing(20, second -> Math.min(100 * second, 45_000))).isEqualTo(NEVER);
    }

    @Test
    void soDoesOneThatNearsItsSizeEverMoreSlowly() {
        assertThat(firstGrowing(20, second -> Math.round(50_000 * (1 - Math.exp(-second / 200.0)))))
                .isEqualTo(NEVER);
    }

    @Test
    void andBurstsThatDrain() {
        assertThat(firstGrowing(20, second -> 10 + 1000 * Math.max(0, 400 - Math.abs(second % 1500 - 400))))
                .isEqualTo(NEVER);
    }

    @Test
    void andALargeNoisyGroup() {
        Random random = new Random(1);
        assertThat(firstGrowing(20, second -> 1_000_000 + random.nextInt(5000))).isEqualTo(NEVER);
    }
}
