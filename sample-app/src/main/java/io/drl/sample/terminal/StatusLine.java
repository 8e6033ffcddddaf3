package io.drl.sample.terminal;

import java.io.PrintWriter;

/** A line that is redrawn in place on a screen. In a file or a pipe, every fifth update gets a line of its own. */
public final class StatusLine implements AutoCloseable {
    private static final int UPDATES_PER_LOGGED_LINE = 5;

    /** Wrapping is off meanwhile, because a carriage return cannot get back to the start of a wrapped line. */
    private static final String REDRAW = "\r\033[K\033[?7l%s\033[?7h";

    private final PrintWriter out;
    private final boolean screen;
    private long updates;
    private String unfinished = "";

    public StatusLine(PrintWriter out, boolean screen) {
        this.out = out;
        this.screen = screen;
    }

    public void update(String text) {
        unfinished = text;
        if (screen) {
            out.print(REDRAW.formatted(text));
        } else if (++updates % UPDATES_PER_LOGGED_LINE == 0) {
            out.println(text);
            unfinished = "";
        }
        out.flush();
    }

    /** Prints a line that stays. The next update comes below it. */
    public void note(String text) {
        out.println(screen ? REDRAW.formatted(text) : text);
        unfinished = "";
        out.flush();
    }

    /** Leaves the last update as a whole line. */
    @Override
    public void close() {
        if (!unfinished.isEmpty()) {
            out.println(screen ? "" : unfinished);
            out.flush();
        }
    }
}
