package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/** What is stated later wins, the stored problem says the same, and a folder hands on its error. */
class RestartFolderTest {
    /** Uniform, so u = u(0) + u_t(0) (t - start). */
    private static final String DRIFT = """
            equation = "u_tt = u_xx"
            domain = { type = "interval", cells = 8 }
            boundary.all = "u_n = 0"
            initial = { u = 1, u_t = 2 }
            time = { start = 10, end = 11 }
            method.estimate = false
            output = { formats = ["npy"], probes = [0.5] }
            """;

    private static final String MODE = """
            equation = "u_t = u_xx"
            exact = "exp(-9*pi^2*t)*sin(3*pi*x)"
            domain = { type = "interval", cells = 12 }
            boundary.all = "u = 0"
            time.end = 0.01
            output.formats = ["npy"]
            """;

    @TempDir
    Path folder;

    private JsonValue run(String file, String out, String... settings) {
        return Invocation.of(folder, arguments(file, out, settings)).json();
    }

    private static String[] arguments(String file, String out, String... settings) {
        List<String> all = new ArrayList<>(List.of("run", file, "--json", "--force", "--out", out));
        Stream.of(settings).forEach(setting -> all.addAll(List.of("--set", setting)));
        return all.toArray(String[]::new);
    }

    private void first(String problem, String... settings) throws IOException {
        Files.writeString(folder.resolve("p.toml"), problem);
        run("p.toml", "first", settings);
    }

    private JsonValue assertProbe(double expected, String... settings) {
        JsonValue second = run("p.toml", "second", settings);
        assertThat(second.get("probes").numbers()).containsExactly(new double[] {expected}, within(1e-6));
        assertThat(run("second/resolved.toml", "again").get("probes").numbers())
                .containsExactly(second.get("probes").numbers());
        return second;
    }

    @Test
    void theLaterSettingWins() throws IOException {
        first(DRIFT, "initial.u_t=4");
        assertThat(assertProbe(9, "initial.from=first", "time.end=12")
                        .get("read")
                        .get("initial.u_t")
                        .text())
                .isEqualTo("from the earlier result");
        assertProbe(9, "initial.u=0", "initial.from=first", "time.end=12");
        assertThat(assertProbe(4, "initial.from=first", "initial.u=0", "time.end=12")
                        .get("read")
                        .get("initial.u")
                        .text())
                .contains("--set");
        assertProbe(6, "initial.from=first", "initial.u_t=1", "time.end=12");
        assertProbe(13, "initial.from=first", "time.start=0", "time.end=2");
        assertProbe(13, "time.start=0", "initial.from=first", "time.end=2");
    }

    @Test
    void withinOneFileTheUnknownAndTheStartWin() throws IOException {
        first(DRIFT);
        Files.writeString(folder.resolve("p.toml"), DRIFT.replace("u = 1, u_t = 2", "u = 7, from = 'first'"));
        assertProbe(9);
    }

    @Test
    void aClockFarFromZeroKeepsItsDigits() throws IOException {
        first(
                "equation = 'u_t = u_xx + 1'\ndomain = { type = 'interval', cells = 8 }\nboundary.all = 'u_n = 0'\ninitial.u = 0\n"
                        + "time = { start = 1.7e9, end = 1700000000.123456 }\noutput.probes = [0.5]");
        assertThat(run("p.toml", "second", "initial.from=first", "time.end=1700000001")
                        .get("probes")
                        .get(0)
                        .number())
                .isCloseTo(1, within(3e-7));
    }

    @Test
    void aSteadyResultLeavesTheStartAndTheVelocityAsTheyAre() throws IOException {
        first("equation = 'u_xx = 0'\ndomain = { type = 'interval', cells = 8 }\nboundary.all = 'u = 5'");
        Files.writeString(folder.resolve("p.toml"), DRIFT);
        assertProbe(7, "initial.from=first");
    }

    @Test
    void theLaterCallWins() {
        Lcbc lcbc = Lcbc.create();
        Problem drift = Problem.parse(DRIFT);
        Solution first = lcbc.solve(drift.with("initial.u_t", 4));
        assertThat(lcbc.solve(drift.initial("0").startingFrom(first).end(12)).at(0.5))
                .isCloseTo(9, within(1e-9));
        assertThat(lcbc.solve(drift.startingFrom(first).initial("0").end(12)).at(0.5))
                .isCloseTo(4, within(1e-9));
        assertThat(lcbc.solve(drift.with("time.start", 0).startingFrom(first).end(2))
                        .at(0.5))
                .isCloseTo(13, within(1e-9));
    }

    /** A rod and its tank have equal capacities, and settle at their mean. */
    @Test
    void soItDoesForTheVariableOfAWall() throws IOException {
        first("""
                equation = "u_t = u_xx"
                domain = { type = "interval", cells = 8 }
                boundary = { left = { type = "tank", capacity = 1, conductivity = 1, initial = 2, power = "3*exp(-t)" }, right = "u_n = 0" }
                initial.u = 2
                time = { end = 30, tolerance = 1e-9 }
                method = { order = 8, estimate = false }
                output = { formats = ["npy"], probes = [0.5] }
                """, "domain.cells=24");
        assertThat(run("p.toml", "second", "boundary.left.initial=9", "initial.from=first", "time.end=31")
                        .get("probes")
                        .numbers())
                .containsExactly(new double[] {3.5}, within(1e-4));
        run("p.toml", "second", "initial.from=first", "boundary.left.initial=9", "time.end=31");
        JsonValue reset = run("second/resolved.toml", "again");
        assertThat(Invocation.csv(folder.resolve("again/probes.csv")).get(0)[2]).isEqualTo(9);
        assertThat(reset.get("read").get("initial.left.T").text()).contains("boundary.left");
        Invocation.of(folder, arguments("p.toml", "third", "initial.from=first", "initial.reset=left", "time.end=31"))
                .fails(2, "initial.reset", "boundary.left");
    }

    @Test
    void aChainOfFoldersHandsOnItsErrorWithOrWithoutItsArrays() throws IOException {
        first(MODE);
        run("p.toml", "second", "initial.from=first", "domain.cells=80", "time.end=0.011");
        String[] third = {"initial.from=second", "domain.cells=80", "time.end=0.012"};
        JsonValue located = run("p.toml", "third", third);
        double error = located.number("max_error");
        assertThat(located.number("estimated_error")).isBetween(error, 5 * error);
        Files.delete(folder.resolve("second/estimate.npy"));
        Files.delete(folder.resolve("second/estimate.json"));
        assertThat(run("p.toml", "third", third).number("estimated_error")).isBetween(error, 5 * error);
    }

    @Test
    void aRunWithoutAnEstimateIsToldOfDownTheChain() throws IOException {
        first(MODE, "method.estimate=false", "domain.cells=40");
        run("p.toml", "second", "initial.from=first", "domain.cells=40", "time.end=0.011");
        assertThat(run("p.toml", "third", "initial.from=second", "domain.cells=40", "time.end=0.012")
                        .get("warnings")
                        .get(0)
                        .text())
                .contains("has no error estimate");
    }

    @Test
    void ranksChangeNoBit() throws IOException {
        first("""
                equation = "u_t = laplacian(u) - u^2"
                domain = { type = "rectangle", cells = [100, 16] }
                boundary.all = "u_n = 0"
                initial.u = "exp(-((x - 0.51)/0.02)^2 - ((y - 0.1)/0.2)^2)"
                time = { end = 1e-5, integrator = "rk4" }
                output.formats = ["npy"]
                """);
        String[] settings = {"initial.from=first", "domain.cells=[36, 8]", "time.end=1e-4"};
        JsonValue alone = run("p.toml", "one", settings);
        assertThat(alone.get("decisions").toString()).contains("spread");
        Invocation.onRanks(2, folder, arguments("p.toml", "two", settings)).succeeds();
        for (String name : List.of("solution.npy", "estimate.npy")) {
            assertThat(folder.resolve("two/" + name)).hasSameBinaryContentAs(folder.resolve("one/" + name));
        }
    }

    /** At 24 cells the hole is so near the faces that they are fitted too, and at 48 it is not. */
    @Test
    void aFolderHandsOnTheFieldsOfCutWalls() throws IOException {
        Files.writeString(folder.resolve("p.toml"), """
            equation = "u_t = laplacian(u)"
            domain = { type = "rectangle", cells = 24 }
            shapes.hole = { type = "circle", center = [0.51, 0.52], radius = 0.3, remove = "inside" }
            variables.c = { on = ["hole", "left"], equation = "c_t = -c", initial = "sin(3*y)" }
            boundary.all = "u = 0"
            initial.u = 0
            time.end = 0.5
            output.formats = ["npy"]
            output.integrals.hole = { of = "(c - exp(-t)*sin(3*y))^2", over = "hole" }
            output.integrals.left = { of = "(c - exp(-t)*sin(3*y))^2", over = "left" }
            """);
        run("p.toml", "first");
        JsonValue later =
                run("p.toml", "second", "variables.c.initial=7", "initial.from=first", "time.end=1", "domain.cells=48");
        for (String wall : List.of("hole", "left")) {
            assertThat(later.get("integrals").get(wall).number()).isLessThan(1e-9);
        }
        Path table = folder.resolve("first/walls/c/hole/solution.csv");
        Files.writeString(table, Files.readString(table).substring(0, 500));
        Invocation.of(folder, arguments("p.toml", "third", "initial.from=first", "time.end=1"))
                .fails(2, "solution.csv", "is damaged");
    }
}
