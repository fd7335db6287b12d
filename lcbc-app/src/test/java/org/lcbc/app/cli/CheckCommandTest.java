package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private static final String RHOMBUS = """
            equation = "u_t = laplacian(u)"
            domain = { type = "formula", x = "r + s*cos(1.3)", y = "s*sin(1.3)", cells = [10, 20] }
            boundary = { all = "u = 0" }
            initial = { u = 0 }
            time = { end = 1 }
            """;

    @TempDir
    Path folder;

    @Test
    void measuresTheGrid() throws IOException {
        JsonValue json = Invocation.on(RHOMBUS, folder, "check", "--json").json();
        assertThat(json.number("skewness")).isCloseTo(Math.cos(1.3), within(1e-12));
        assertThat(json.number("cell_ratio")).isCloseTo(2, within(1e-12));
        assertThat(json.number("corner_condition")).isGreaterThan(1);
        assertThat(json.get("step_limit").value()).isNull();
        assertThat(Invocation.of(folder, "check", "problem.toml").succeeds().out())
                .contains("74.5 degrees", "implicit", "Memory");
        assertThat(folder.toFile().list()).containsExactly("problem.toml");
    }

    @Test
    void givesTheClassicalLimitOfForwardEuler() throws IOException {
        JsonValue json = Invocation.on(
                        Invocation.ROD,
                        folder,
                        "check",
                        "--json",
                        "--set=method.order=2",
                        "--set=time.integrator=forward-euler")
                .json();
        assertThat(json.number("step_limit")).isCloseTo(0.125 * 0.125 / 2, withinPercentage(1));
        assertThat(json.get("corner_condition").value()).isNull();
    }
}
