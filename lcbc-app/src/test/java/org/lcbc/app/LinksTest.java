package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;

/** Fields on walls, walls that see each other, and variables of the problem. */
class LinksTest {
    private static final Lcbc LCBC = Lcbc.create().withThreads(1);

    private static double error(Problem problem, int refine) {
        return LCBC.solve(problem.with("method.refine", refine)).maxError().orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void keepTheOrder(Linked linked) {
        for (int order : linked == Linked.IMPLICIT_WAVE ? new int[] {2, 4} : new int[] {2, 6}) {
            Problem problem = linked.problem().order(order);
            assertThat(Math.log(error(problem, 1) / error(problem, 2)) / Math.log(2))
                    .as("order %d", order)
                    .isGreaterThan(order - 0.5);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPREADING", "COATING", "FACING", "TWISTED", "GIVEN_FLOW"})
    void multigridAgreesWithTheDirectSolver(Linked linked) {
        Problem problem = linked.problem().cells(32);
        assertThat(LCBC.solve(problem.with("method.solver", "multigrid")).values())
                .containsExactly(
                        LCBC.solve(problem.with("method.solver", "direct")).values(), within(1e-7));
    }

    @Test
    void multigridConvergesOnTwistedFacesOfALargeGrid() {
        assertThat(error(Linked.TWISTED.problem().cells(128).with("method.solver", "multigrid"), 1))
                .isLessThan(3e-7);
    }

    @Test
    void aFieldIsReadWithAnHonestEstimate() {
        Solution solution = LCBC.solve(Linked.SPREADING.problem());
        double[] theta = solution.wallField("theta", "left");
        double error = 0;
        for (int j = 0; j <= 16; j++) {
            error = Math.max(error, Math.abs(theta[j] - 2 - Math.exp(-0.5) * Math.cos(Math.PI * j / 16)));
        }
        assertThat(error).isLessThan(1e-4);
        assertThat(solution.estimate().wallFields().get("theta")).isBetween(error / 2, 5 * error);
    }

    @ParameterizedTest
    @CsvSource({"4", "6"})
    void aMembraneWithHeldEndsDoesNotGrow(int order) {
        Solution solution = LCBC.solve(Problem.parse("""
equation = "u_tt = laplacian(u)"
domain = { type = "rectangle", cells = 20 }
initial.u = "exp(-60*((x-0.4)^2+(y-0.45)^2))"
variables.m = { on = "left", equation = "m_tt - 0.5*surface_laplacian(m) = -u_t", initial = 0, ends = {bottom = 0, top = 0} }
boundary = { left = "u_n = m_t", all = "u = 0" }
time.end = 40
method.estimate = false
""").order(order));
        assertThat(Math.max(solution.max(), -solution.min())).isLessThan(0.5);
    }

    /** The series for a square duct gives a flow of 0.0351442537 for each unit of pressure drop. */
    @Test
    void aConstraintFindsThePressureDrop() {
        assertThat(LCBC.solve(Problem.parse("""
equation = "laplacian(u) + G = 0"
domain = { type = "rectangle", cells = 40 }
boundary.all = "u = 0"
variables.G = { equation = "integral(u) = 1" }
output.probes = [[0.5, 0.5]]
""")).variables().get("G")).isCloseTo(1 / 0.0351442537, within(1e-3));
    }

    /** All heat of the source, 10, leaves with a flow of 2 that enters at 20. */
    @Test
    void coolantsInSeriesCarryOffAllHeat() {
        assertThat(LCBC.solve(Problem.parse("""
equation = "laplacian(u) + 10 = 0"
domain = { type = "rectangle", cells = 20 }
boundary.left = { type = "coolant", name = "first", conductivity = 1, h = 5, flow = 2, inlet = 20 }
boundary.right = { type = "coolant", name = "second", conductivity = 1, h = 5, flow = 2, inlet = "first" }
boundary.all = "u_n = 0"
""")).variables().get("second")).isCloseTo(25, within(1e-8));
    }

    @Test
    void facesThatShareATankKeepTheHeat() {
        Solution solution = LCBC.solve(Problem.parse("""
equation = "u_t = laplacian(u)"
domain = { type = "rectangle", cells = 20 }
initial.u = 0
boundary.all = { type = "tank", name = "bath", conductivity = 1, capacity = 3, initial = 4 }
time.end = 3
"""));
        assertThat(solution.variables()).containsOnlyKeys("bath");
        assertThat(solution.variables().get("bath")).isCloseTo(3, within(5e-3));
        assertThat(solution.integral(Field.unknown()))
                .isCloseTo(solution.variables().get("bath"), within(1e-6));
    }

    @Test
    void slabsThatDoNotTouchBalanceRadiationAndConduction() {
        double hot = LCBC.solve(Problem.parse("""
equation = "2*laplacian(u) = 0"
blocks.hot = { type = "rectangle", x = [0, 0.1], cells = 8, boundary = { left = "u = 900", right = "2*u_n = 5.67e-8*(cold4 - u^4)" } }
blocks.cold = { type = "rectangle", x = [0.2, 0.3], cells = 8, boundary = { left = "2*u_n = 5.67e-8*(hot4 - u^4)", right = "u = 300" } }
variables.hot4 = { equation = "hot4 = integral(u^4)", over = "hot.right" }
variables.cold4 = { equation = "cold4 = integral(u^4)", over = "cold.left" }
boundary.all = "u_n = 0"
initial.u = 600
output.probes = [[0.1, 0.5]]
""")).probes()[0];
        assertThat(20 * (900 - hot)).isCloseTo(5.67e-8 * (Math.pow(hot, 4) - Math.pow(1200 - hot, 4)), within(1e-4));
    }

    /** The slow root of s^2 + 1e6 s + pi^2 = 0. */
    @Test
    void strongDampingTakesFewImplicitSteps() {
        Solver solver = LCBC.solver(Problem.parse("""
equation = "u_tt + 1e6*u_t = u_xx"
domain = { type = "interval", cells = 32 }
boundary.all = "u = 0"
initial.u = "sin(pi*x)"
time = { end = 1e5, integrator = "sdirk", step = 1e3 }
"""));
        assertThat(solver.solve().at(0.5)).isCloseTo(Math.exp(-Math.PI * Math.PI / 10), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
COVERAGE | variables.theta.on | lft | left
FACING | boundary.right | u_n = u_at(-1, y) - u | outside
GIVEN_FLOW | equation | u_t = laplacian(u) | Nothing determines
GIVEN_FLOW | time.integrator | rk45 | constraint
COVERAGE | boundary.right | u_n = theta | does not live
""")
    void mistakesAreNamed(Linked linked, String key, String value, String mention) {
        assertThatThrownBy(() -> LCBC.solve(linked.problem().with(key, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(mention);
    }

    @Test
    void whatWouldGrowIsRefused() {
        assertThatThrownBy(() -> LCBC.solve(Linked.HELD_ENDS.problem().order(8)))
                .hasMessageContaining("6 or less");
        Problem wave = Problem.parse("""
equation = "u_tt = laplacian(u)"
exact = "x + sin(2*pi*x-sqrt(8)*pi*t)*cos(2*pi*y)"
domain = { type = "rectangle", cells = 16 }
boundary = { left = "u = u_at(1, 1-y) - 1", right = "u_x = u_x_at(0, 1-y)", all = "neumann" }
time.end = 1
""");
        assertThatThrownBy(() -> LCBC.solve(wave.order(6))).hasMessageContaining("method.order to 4");
        assertThat(error(wave.order(4), 2)).isLessThan(1e-4);
    }
}
