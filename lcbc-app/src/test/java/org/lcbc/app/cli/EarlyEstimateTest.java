package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With a second thread, the solves of the estimate run beside the first. */
class EarlyEstimateTest {
    @TempDir
    Path folder;

    /** They take a finer grid, coarser ones, and others than were foreseen. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_tt = laplacian(u)'\ndomain = { type = 'rectangle', cells = 12 }",
                "u_t = laplacian(u) - u^3'\ndomain = { type = 'rectangle', cells = 32 }",
                "u_t = u_xx + sin(300*t)'\ndomain = { type = 'interval', cells = 100 }"
            })
    void itChangesNoFigure(String equation) throws IOException {
        String problem = "equation = '" + equation
                + "\nboundary.all = 'u_n = 0'\ninitial.u = 'cos(pi*x)'\ntime.end = 1\noutput.times = [0.3]";
        assertThat(summary(problem, 2)).isEqualTo(summary(problem, 1));
    }

    private String summary(String problem, int threads) throws IOException {
        return Invocation.on(problem, folder, "run", "--json", "--no-output", "--threads=" + threads)
                .succeeds()
                .out()
                .replaceAll("\"seconds\":\\s*\\{[^}]*}|\"threads\":\\s*\\d+", "");
    }
}
