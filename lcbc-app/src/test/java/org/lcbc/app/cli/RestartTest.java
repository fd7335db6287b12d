package org.lcbc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.field.Field;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/** A run that starts from an earlier one ends where an unbroken run would. */
class RestartTest {
    private static final Lcbc LCBC = Lcbc.create();

    @TempDir
    Path folder;

    private static String manufactured(String rate, String domain) {
        return """
                equation = "%s = laplacian(u)"
                exact = "sin(2*x + y - 3*t)"
                manufacture = true
                domain = { %s, cells = 20 }
                boundary = { right = "neumann", all = "dirichlet" }
                time = { end = 0.3 }
                method = { order = 6, estimate = false }
                output = { formats = ["npy"], probes = [[0.8, 0.5]] }
                """.formatted(rate, domain);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "u_t|type = 'rectangle'|20",
                "u_tt|type = 'rectangle'|27",
                "u_tt|type = 'annulus', radius = [0.5, 1], angle = [0, 1]|27",
                "u_t|type = 'disc'|17"
            })
    void fromAFolderAndFromASolution(String rate, String domain, int cells) throws IOException {
        String text = manufactured(rate, domain).replace(domain.contains("disc") ? "right = \"neumann\", " : "?", "");
        double bound = 3
                * LCBC.solve(Problem.parse(text).cells(Math.min(cells, 20)).end(0.5))
                        .maxError()
                        .orElseThrow();
        Invocation.on(text, folder, "run", "--out", "first").succeeds();
        JsonValue second = Invocation.of(
                        folder,
                        "run",
                        "problem.toml",
                        "--set",
                        "initial.from=first",
                        "--set",
                        "time.end=0.5",
                        "--set",
                        "domain.cells=" + cells,
                        "--set",
                        "output.times=[0.4]",
                        "--out",
                        "second",
                        "--json")
                .json();
        assertThat(second.number("max_error")).isLessThan(bound);
        assertThat(second.get("snapshots").get(0).number("t")).isEqualTo(0.4);
        assertThat(Invocation.csv(folder.resolve("second/probes.csv")).get(0))
                .containsExactly(new double[] {0.3, Math.sin(1.2)}, within(bound));
        Problem problem = Problem.parse(text);
        Solution later = LCBC.solve(
                problem.startingFrom(LCBC.solve(problem)).cells(cells).end(0.5));
        assertThat(later.time()).isEqualTo(0.5);
        assertThat(later.maxError().orElseThrow()).isLessThan(bound);
    }

    @ParameterizedTest
    @CsvSource({"2, rectangle", "4, rectangle", "6, rectangle", "8, rectangle", "6, annulus"})
    void theVelocityKeepsTheOrderUpToTheWall(int order, String type) {
        Problem problem = Problem.parse(manufactured(
                        "u_tt",
                        type.equals("annulus")
                                ? "type = 'annulus', radius = [0.5, 1], angle = [0, 1]"
                                : "type = 'rectangle'"))
                .order(order);
        Field exact = Field.coordinate(0)
                .times(2)
                .plus(Field.coordinate(1))
                .plus(-0.9)
                .cos()
                .times(-3);
        Field square = Field.unknown().timeDerivative().minus(exact).pow(2);
        double coarse = Math.sqrt(LCBC.solve(problem.cells(10)).integral(square));
        double fine = Math.sqrt(LCBC.solve(problem.cells(20)).integral(square));
        assertThat(coarse / fine).isGreaterThan(Math.pow(2, order - 1.2));
    }

    @Test
    void aCoarseResultIsNotTakenForAJumpAtAFluxWall() {
        Problem problem =
                Problem.parse(manufactured("u_tt", "type = 'rectangle'")).order(2);
        assertThat(LCBC.solver(problem.startingFrom(LCBC.solve(problem)).end(0.5))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aSystemGoesOnWithItsTankAndItsJumpAtAContact() throws IOException {
        String text = """
                unknowns = ["a", "b"]
                equation = ["a_t = div(grad(a)) - a*b", "b_t = div(2*grad(b)) + a"]
                blocks.one = { type = "interval", cells = 16 }
                blocks.two = { type = "interval", x = [1, 2], cells = 16 }
                interfaces = [{ between = ["one", "two"], conductance = 1 }]
                boundary = { left = [{ type = "tank", capacity = 1, conductivity = 1, initial = 2 }, "b_n = 0"], right = ["a = 0", "b = 0"] }
                time = { end = 1, tolerance = 1e-9 }
                method.estimate = false
                output = { formats = ["npy"], probes = [1.1] }
                """;
        String start = "initial = { a = '2 - x', b = 0 }";
        JsonValue whole = Invocation.on(text + start, folder, "run", "--no-output", "--json")
                .json();
        Invocation.on(text + start, folder, "run", "--set", "time.end=0.4", "--out", "first")
                .succeeds();
        JsonValue second = Invocation.on(text + "initial.from = 'first'", folder, "run", "--no-output", "--json")
                .json();
        assertThat(second.get("variables").number("left.a.T"))
                .isCloseTo(whole.get("variables").number("left.a.T"), within(1e-7));
        assertThat(second.get("fields").get("b").get("probes").numbers())
                .containsExactly(whole.get("fields").get("b").get("probes").numbers(), within(1e-7));
    }

    @Test
    void aStartShiftsLambdasToo() {
        Problem problem = Problem.parse(manufactured("u_t", "type = 'rectangle'"))
                .exact(Field.of((x, t) -> Math.sin(2 * x[0] + x[1] - 3 * t)))
                .with("time.start", -7)
                .end(-6.8)
                .order(4);
        assertThat(LCBC.solve(problem).at(0.5, 0.5)).isCloseTo(Math.sin(1.5 + 20.4), within(1e-5));
    }

    @Test
    void whatCannotBeContinuedIsRefused() throws IOException {
        Invocation.on(manufactured("u_t", "type = 'rectangle'"), folder, "run", "--out", "first")
                .succeeds();
        BiFunction<String, String, Invocation> next = (a, b) -> Invocation.of(
                folder,
                "run",
                "problem.toml",
                "--set",
                "initial.from=first",
                "--set",
                a,
                "--set",
                b,
                "--out",
                "first",
                "--force");
        next.apply("time.end=0.2", "title=a").fails(2, "time.end", "where the earlier one ended");
        next.apply("time.end=1", "domain.x=[0, 2]").fails(2, "outside its domain");
        next.apply("time.end=1", "equation=u_tt = laplacian(u)").fails(2, "no velocity");
        next.apply("time.end=1", "title=a").fails(2, "also reads");
        next.apply("time.end=1", "initial.from=.").fails(2, "summary.json", "finished");
    }
}
