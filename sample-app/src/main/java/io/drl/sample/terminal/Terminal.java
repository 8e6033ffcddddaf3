package io.drl.sample.terminal;

import java.io.PrintWriter;
import java.util.Locale;

/** Prints whole lines at once, with numbers spelled the same in every locale. */
public final class Terminal {
    private final PrintWriter out;

    public Terminal(PrintWriter out) {
        this.out = out;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
    public void line(String format, Object... arguments) {
        out.println(Text.oneLine(String.format(Locale.ROOT, format, arguments)));
        out.flush();
    }
}
