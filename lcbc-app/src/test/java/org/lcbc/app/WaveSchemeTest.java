package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.time.Stepper;
import org.lcbc.engine.run.Simulation;

/** The paper's stability theorem for the compact scheme on a Cartesian grid, and waves on other grids. */
class WaveSchemeTest {
    private static Problem box(int order) {
        return Problem.create()
                .equation("u_tt = laplacian(u)")
                .domain("rectangle")
                .cells(16, 20)
                .boundary("left", "u = 0")
                .boundary("right", "u = 0")
                .boundary("all", "u_n = 0")
                .initial("0")
                .end(1)
                .order(order);
    }

    /** b_p, from x = 4 sin^2(xi / 2) and the squares of the Courant numbers along each axis. */
    private static double b(int order, double x, double y, double cx, double cy) {
        double lx = cx * x / 4;
        double ly = cy * y / 4;
        return switch (order) {
            case 2 -> 1 - 2 * (lx + ly);
            case 4 -> 1 - 2 * (lx * (1 + x / 12) + ly * (1 + y / 12)) + 2 * Math.pow(lx + ly, 2) / 3;
            default ->
                1
                        - 2 * (lx * (1 + x / 12 + x * x / 90) + ly * (1 + y / 12 + y * y / 90))
                        + 2
                                * (lx * lx * (1 + x / 6)
                                        + ly * ly * (1 + y / 6)
                                        + 2 * lx * ly * (1 + x / 12) * (1 + y / 12))
                                / 3
                        - 4 * Math.pow(lx + ly, 3) / 45;
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void normalModesAreAmplifiedByBp(int order) {
        for (int[] k : new int[][] {{1, 0}, {5, 7}, {15, 20}}) {
            Solver solver = Cases.LCBC.solver(box(order).initial("sin(" + k[0] + "*pi*x)*cos(" + k[1] + "*pi*y)"));
            List<Double> values = new ArrayList<>();
            solver.solve(current -> values.add(current.value(1, 0)));
            double b = b(
                    order,
                    Math.pow(2 * Math.sin(k[0] * Math.PI / 32), 2),
                    Math.pow(2 * Math.sin(k[1] * Math.PI / 40), 2),
                    Math.pow(16 * solver.dt(), 2),
                    Math.pow(20 * solver.dt(), 2));
            for (int n = 1; n + 1 < values.size(); n++) {
                assertThat(values.get(n + 1) + values.get(n - 1)).isCloseTo(2 * b * values.get(n), within(1e-10));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void isStableJustBelowTheLimitAndUnstableAboveIt(int order) {
        Simulation simulation = Cases.simulation(box(order).initial("sin(1e4*x*y + 3e3*x)"));
        assertThat(simulation.system().isDissipative()).isFalse();
        DoubleUnaryOperator largest = cfl -> {
            Stepper stepper = simulation
                    .model()
                    .time()
                    .orElseThrow()
                    .integrator()
                    .value()
                    .start(simulation.system(), cfl / Math.hypot(16, 20));
            LongStream.range(0, cfl < 1 ? 5000 : 200).forEach(stepper::advance);
            return Cases.distance(stepper.solution(), new double[stepper.solution().length]);
        };
        assertThat(largest.applyAsDouble(0.99)).isLessThan(10);
        assertThat(largest.applyAsDouble(1.1)).isGreaterThan(1e6);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource({"long-wave-channel,4,0", "long-wave-channel,6,0", "long-wave-rhombus,6,70", "long-wave-rhombus,4,45"})
    void pulsesStayBoundedWithTheStandardScheme(String name, int order, int degrees) {
        Problem problem = Cases.named(name).order(order);
        Solution solution = Cases.LCBC.solve(degrees > 0 ? problem.parameter("degrees", degrees) : problem);
        assertThat(Math.max(-solution.min(), solution.max())).isBetween(0.05, 1.0);
        assertThat(solution.warnings()).noneMatch(warning -> warning.contains("unstable"));
    }
}
