package io.drl.sample.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class StatusLineTest {
    @Test
    void aNoteTakesThePlaceOfTheStatusAndStays() {
        StringWriter screen = new StringWriter();
        try (StatusLine line = new StatusLine(new PrintWriter(screen), true)) {
            line.update("status");
            line.note("news");
        }

        assertThat(screen.toString()).matches("\r[^\r\n]*status[^\r\n]*\r[^\r\n]*news[^\r\n]*\\R");
    }

    @Test
    void aFileGetsEveryFifthUpdateAndTheLast() {
        assertThat(show(false, 12).lines()).containsExactly("at 5", "at 10", "at 12");
        assertThat(show(false, 10).lines()).containsExactly("at 5", "at 10");
    }

    @Test
    void aScreenGetsEveryUpdateOnOneLine() {
        assertThat(show(true, 2)).matches("\r.*at 1.*\r.*at 2.*\\R");
    }

    private static String show(boolean screen, int updates) {
        StringWriter text = new StringWriter();
        try (StatusLine status = new StatusLine(new PrintWriter(text), screen)) {
            for (int i = 1; i <= updates; i++) {
                status.update("at " + i);
            }
        }
        return text.toString();
    }
}
