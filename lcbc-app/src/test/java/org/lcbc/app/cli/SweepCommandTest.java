package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
    /** u = q x (1 - x) / 2k, and q/2 leaves at each end. */
    private static final String ROD = """
            equation = "div(k*grad(u)) + q = 0"
            parameters = { k = 1, q = 1 }
            domain = { type = "interval", cells = 8 }
            boundary.all = "u = 0"
            output = { probes = [0.5], integrals.inflow = { of = "k*u_n", over = "left" } }
            """;

    @TempDir
    Path folder;

    @Test
    void everyCombinationIsSolvedTabulatedAndPlotted() throws IOException {
        JsonValue cases = Invocation.on(
                        ROD, folder, "sweep", "--vary", "q=1:100:3:log", "--vary", "k=2,max(1, 4)", "--json")
                .json()
                .get("cases");
        for (int k = 0; k < 6; k++) {
            double q = List.of(1, 10, 100).get(k / 2);
            assertThat(cases.get(k).get("values").number("q")).isEqualTo(q);
            assertThat(cases.get(k).get("figures").number("probe1")).isCloseTo(q / (16 << k % 2), within(1e-10));
            assertThat(cases.get(k).get("figures").number("inflow")).isCloseTo(-q / 2, within(1e-10));
        }
        Path out = folder.resolve("problem.results");
        assertThat(Files.readAllLines(out.resolve("sweep.csv")))
                .hasSize(7)
                .first()
                .asString()
                .startsWith("q,k,probe1,inflow,");
        assertThat(out.toFile().list()).contains("sweep-1.png", "sweep-2.png", "report.html");
    }

    @Test
    void aCaseThatFailsSparesTheOthersAndGivesTheCode() throws IOException {
        Invocation run = Invocation.on(ROD, folder, "sweep", "--vary", "k=0:2:3", "--no-output");
        run.fails(2, "k = 0");
        assertThat(run.out()).contains("failed", "0.125", "0.0625");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "kk=1,2|no parameter",
                "k=1:2|FROM:TO:COUNT",
                "k=0:2:3:log|one sign",
                "k=1,,2|empty",
                "k|name and its values"
            })
    void wrongListsAreRefused(String option, String words) throws IOException {
        Invocation.on(ROD, folder, "sweep", "--vary", option).fails(2, "--vary", words);
    }

    @Test
    void convergeHasAColumnForEachIntegral() throws IOException {
        assertThat(Invocation.on(ROD, folder, "converge", "--no-output")
                        .succeeds()
                        .out())
                .contains("inflow", "-0.5");
    }
}
