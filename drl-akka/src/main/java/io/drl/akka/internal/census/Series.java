package io.drl.akka.internal.census;

import io.drl.akka.internal.settings.Tuning;
import java.util.ArrayList;
import java.util.List;

/** The sizes that one group has had. It keeps all the recent ones, and ever fewer of those since the group began. */
final class Series {
    /** Growth is judged by the low point of each of so many parts, since garbage comes and goes on top of a leak. */
    private static final int PARTS = 5;

    private static final int LEAST_POINTS = 4 * PARTS;
    private static final int MOST_POINTS = 64;

    private final long window;
    private final long began;
    private final List<Point> recent = new ArrayList<>();
    private final List<Point> whole = new ArrayList<>();
    private long spacing;

    private record Point(long time, long size) {}

    Series(long window, long began) {
        this.window = window;
        this.began = began;
        spacing = window / Tuning.WATCH_COUNTS;
    }

    void add(long time, long size) {
        Point point = new Point(time, size);
        // Reports count too, and may come much more often than the watch.
        int last = recent.size() - 1;
        if (last > 0 && recent.get(last).time() - recent.get(last - 1).time() < window / MOST_POINTS) {
            recent.remove(last);
        }
        recent.add(point);
        while (recent.size() > LEAST_POINTS && time - recent.get(1).time() >= window) {
            recent.remove(0);
        }
        if (whole.isEmpty() || time - whole.get(whole.size() - 1).time() >= spacing) {
            whole.add(point);
        }
        if (whole.size() > MOST_POINTS) {
            for (int i = whole.size() - 2; i > 0; i -= 2) {
                whole.remove(i);
            }
            spacing *= 2;
        }
    }

    long age() {
        return last().time() - began;
    }

    /** By the recent sizes, in actors for each nanosecond. */
    double growth() {
        Point first = recent.get(0);
        return (double) (last().size() - first.size()) / Math.max(1, last().time() - first.time());
    }

    /** Whether it has grown for at least the window, and is not levelling off. */
    boolean isGrowing() {
        return age() >= window && (rises(recent) || rises(whole));
    }

    private boolean rises(List<Point> points) {
        if (points.size() < LEAST_POINTS) {
            return false;
        }
        long[] lows = new long[PARTS];
        for (int part = 0; part < PARTS; part++) {
            lows[part] = points.subList(part * points.size() / PARTS, (part + 1) * points.size() / PARTS).stream()
                    .mapToLong(Point::size)
                    .min()
                    .orElseThrow();
            if (part > 0 && lows[part] <= lows[part - 1]) {
                return false;
            }
        }
        long gained = lows[PARTS - 1] - lows[0];
        long halfAStep = gained / (PARTS - 1) / 2;
        // Low points can rise by chance, so they must also have left the early high points behind.
        long earlyHigh = points.subList(0, 2 * points.size() / PARTS).stream()
                .mapToLong(Point::size)
                .max()
                .orElseThrow();
        return gained >= Tuning.WATCH_LEAST_GROWTH
                && lows[PARTS - 1] > earlyHigh
                && lows[PARTS - 1] - lows[PARTS - 2] >= halfAStep
                && last().size() - lows[PARTS - 1] >= halfAStep / 2;
    }

    private Point last() {
        return recent.get(recent.size() - 1);
    }
}
