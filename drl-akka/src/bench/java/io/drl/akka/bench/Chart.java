package io.drl.akka.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A bar for each workload's time over plain Akka's, as SVG. */
final class Chart {
    private static final int WIDTH = 720;
    private static final int LEFT = 190;
    private static final int TOP = 46;
    private static final int ROW = 26;
    private static final int PER_UNIT = 190;

    private final StringBuilder bars = new StringBuilder();
    private int rows;

    void add(String label, double ratio) {
        int y = TOP + ROW * rows++;
        double end = Math.min(x(ratio), WIDTH - 50);
        line("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 8, y + 14, label);
        line("<rect x='%d' y='%d' width='%.0f' height='18' fill='#2f7fbf'/>", LEFT, y, end - LEFT);
        line("<text x='%.0f' y='%d'>%.2f&#215;</text>", Math.max(end, x(1)) + 6, y + 14, ratio);
    }

    void write(Path file) throws IOException {
        int height = TOP + ROW * rows + 8;
        Files.writeString(file, String.format(Locale.ROOT, """
                <svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' font-family='sans-serif' font-size='13'>
                <rect width='%1$d' height='%2$d' fill='white'/>
                <text x='12' y='20' font-weight='bold'>Time with refobs, over plain Akka with stops by hand</text>
                %3$s<path d='M%4$.0f 40V%2$d' stroke='#333' stroke-dasharray='3'/>
                <text x='%4$.0f' y='37' text-anchor='middle' font-size='11'>plain Akka</text>
                </svg>
                """, WIDTH, height, bars, x(1)));
    }

    private static double x(double ratio) {
        return LEFT + ratio * PER_UNIT;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void line(String format, Object... arguments) {
        bars.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
