package org.lcbc.app.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.Interpreter;
import org.lcbc.app.input.Settings;

class FormatsTest {
    private static final Settings ROD = Settings.parse("""
            equation = "u_t = u_xx"
            domain = { type = "interval", cells = 16 }
            boundary = { all = "u = 0" }
            initial = { u = 0 }
            time = { end = 1 }
            output = { times = [0.1, 0.2, 0.3, 0.4] }
            """, "rod");

    @Test
    void largeRunsLeaveOutTheBulkyFormats() {
        assertThat(formats(ROD, 1000).snapshots()).contains("csv", "vts");
        assertThat(formats(ROD, 20_000_000).last()).containsExactlyInAnyOrder("vts", "npy", "png", "html");
        assertThat(formats(ROD, 20_000_000).snapshots()).contains("npy").doesNotContain("vts");
    }

    @Test
    void theUsersChoiceHoldsAtAnySize() {
        assertThat(formats(ROD.with("output.formats", "csv"), 20_000_000))
                .isEqualTo(new Formats(Set.of("csv"), Set.of("csv")));
    }

    private static Formats formats(Settings settings, int cells) {
        return Formats.of(Interpreter.interpret(settings, Registry.discover()), cells + 1, false);
    }
}
