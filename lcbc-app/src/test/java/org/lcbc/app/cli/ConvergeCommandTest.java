package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergeCommandTest {
    private static final String RIPPLE =
            "manufacture = true\n" + Invocation.PLATE.replace("exp(x)*sin(y)", "sin(4*x)*cos(5*y)");

    @TempDir
    Path folder;

    @Test
    void showsEachOrderInEveryForm() throws IOException {
        Invocation study = Invocation.on(RIPPLE, folder, "converge", "--orders", "2,4", "--levels", "2", "--json");
        List<JsonValue> levels = study.json().get("levels").items();
        assertThat(levels).hasSize(4);
        assertThat(levels.get(0).get("rate").value()).isNull();
        for (JsonValue fine : List.of(levels.get(1), levels.get(3))) {
            assertThat(fine.get("cells").numbers()).containsExactly(32, 20);
            assertThat(fine.number("rate")).isCloseTo(fine.number("order"), within(0.2));
            assertThat(fine.number("error"))
                    .isEqualTo(Math.max(
                            fine.number("interior_error"),
                            Math.max(fine.number("face_error"), fine.number("corner_error"))));
        }
        Path results = folder.resolve("problem.results");
        assertThat(Files.readAllLines(results.resolve("convergence.csv")).get(4))
                .startsWith("4,32x20,693,0,0.0," + levels.get(3).number("error"));
        assertThat(results.toFile().list())
                .contains("convergence.json", "convergence.png", "convergence-order-4.png", "report.html");
    }

    @Test
    void estimatesAreCloseToTheTrueErrors() throws IOException {
        JsonValue exact = Invocation.on(RIPPLE, folder, "converge", "--json", "--no-output")
                .json();
        JsonValue estimated = Invocation.on(RIPPLE, folder, "converge", "--json", "--no-output", "--richardson")
                .json();
        assertThat(estimated.get("method").text()).isEqualTo("richardson");
        for (int j = 0; j < 3; j++) {
            assertThat(estimated.get("levels").get(j).number("error"))
                    .isCloseTo(exact.get("levels").get(j).number("error"), withinPercentage(15));
        }
        assertThat(estimated.get("levels").get(2).number("rate")).isCloseTo(4, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"bdf, 80", "forward-euler, 160"})
    void refinesTheUsersStep(String integrator, int steps) throws IOException {
        JsonValue fine = Invocation.on(
                        Invocation.ROD,
                        folder,
                        "converge",
                        "--orders=2",
                        "--levels=2",
                        "--set=time.integrator=" + integrator,
                        "--json",
                        "--no-output")
                .json()
                .get("levels")
                .get(1);
        assertThat(fine.number("steps")).isEqualTo(steps);
        assertThat(fine.number("rate")).isCloseTo(2, within(0.2));
        assertThat(fine.get("corner_error").value()).isNull();
    }

    @Test
    void namesTheGridThatFailsAndKeepsTheRowsBeforeIt() throws IOException {
        Invocation study = Invocation.on(Invocation.ROD, folder, "converge", "--orders=2,6", "--set=domain.cells=4");
        study.fails(2, "order 6, 4 cells");
        assertThat(study.out().lines()).hasSize(4);
        Invocation.on(Invocation.ROD, folder, "converge", "--richardson", "--levels=2")
                .fails(2, "--levels", "Use 3");
    }
}
