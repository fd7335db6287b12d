package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void showsTheShareAndTheTimeLeft() {
        assertThat(ProgressBar.line(250, 1000, 61.5))
                .isEqualTo("[######------------------] 25%  1:02 left  step 250 of 1000");
        assertThat(ProgressBar.line(1, 1000, 7384)).contains("2:03:04 left");
    }

    @Test
    void aStatusIsErasedOnATerminalAndAbsentElsewhere() {
        assertThat(shown(true)).containsSubsequence("solving", "\r\033[Kwarning: hot");
        assertThat(shown(false)).isEqualToIgnoringNewLines("warning: hot");
    }

    private static String shown(boolean terminal) {
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), terminal);
        console.status("solving");
        console.warn("hot");
        return err.toString();
    }
}
