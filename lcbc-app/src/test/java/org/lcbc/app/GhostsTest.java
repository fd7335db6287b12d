package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/** Identities that ghosts obey. */
class GhostsTest {
    private static final List<String> CONDITIONS = List.of(
            "dirichlet",
            "neumann",
            "{ type = 'robin', a = 2, b = 0.5 }",
            "{ type = 'general', a = 1, b = 2, bx = 0.3, by = -0.2 }");

    private static Problem sheared(int dimension, String exact) {
        Problem problem = Problem.create()
                .equation(
                        dimension == 2
                                ? "u_xx + 0.2*u_xy + 1.5*u_yy + u_x - 2*u_y - u = 0"
                                : "laplacian(u) + u_z - u = 0")
                .exact(exact)
                .with("manufacture", true)
                .domain("formula")
                .with("domain.x", "r + s/4")
                .with("domain.y", "0.8*s")
                .cells(9);
        return dimension == 2 ? problem : problem.with("domain.z", "w + r/5");
    }

    /** The largest error in the ghosts and Dirichlet nodes, when the other nodes hold (0.3 + x - 0.6 y + z / 2)^degree. */
    private static double ghostError(int dimension, int order, int degree, String... overrides) {
        String exact = "(0.3 + x - 0.6*y" + (dimension == 3 ? " + z/2" : "") + ")^" + degree;
        GhostFiller filler =
                Cases.LCBC.ghostFiller(Cases.set(sheared(dimension, exact).order(order), overrides));
        Grid grid = filler.grid();
        double[] expected = new double[grid.size()];
        double[] u = new double[grid.size()];
        for (int[] node : Box.cube(dimension, -grid.halo(), 9 + grid.halo()).points()) {
            double r = node[0] / 9.0;
            double s = node[1] / 9.0;
            double z = dimension == 3 ? node[2] / 9.0 + r / 5 : 0;
            int index = grid.index(node);
            expected[index] = Math.pow(0.3 + r + s / 4 - 0.48 * s + z / 2, degree);
            u[index] = Box.nodes(grid).number(node) >= 0 ? expected[index] : Double.NaN;
        }
        filler.fill(u, 0);
        return Cases.distance(u, expected) / Cases.distance(new double[u.length], expected);
    }

    /** Along so long a wall the weights are interpolated, and a solution that the grid resolves to rounding still has its own ghosts. */
    @ParameterizedTest
    @ValueSource(strings = {"dirichlet", "neumann"})
    void interpolatedWeightsKeepTheGhostsRightToRounding(String condition) {
        GhostFiller filler = Cases.LCBC.ghostFiller(Cases.set(
                sheared(2, "sin(9*x + 7*y)").order(8).cells(16, 1600),
                "domain.x=r/100 + 0.1*s^2",
                "domain.y=s + r*s/500",
                "boundary.all=" + condition));
        Grid grid = filler.grid();
        double[] expected = new double[grid.size()];
        double[] u = new double[grid.size()];
        for (int j = -4; j <= 1604; j++) {
            for (int i = -4; i <= 20; i++) {
                double r = i / 16.0;
                double s = j / 1600.0;
                int index = grid.index(i, j);
                expected[index] = Math.sin(9 * (r / 100 + 0.1 * s * s) + 7 * (s + r * s / 500));
                u[index] = Box.nodes(grid).number(new int[] {i, j}) >= 0 ? expected[index] : Double.NaN;
            }
        }

        filler.fill(u, 0);

        assertThat(Cases.distance(u, expected)).isLessThan(rounding(2, 8));
        assertThat(IntStream.range(9, 1590)
                        .map(j -> grid.index(-1, j))
                        .mapToDouble(i -> Math.abs(u[i] - expected[i]))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-12);
    }

    /** Rounding in the data grows on its way to the farthest corner ghost, about fortyfold for each two orders. */
    private static double rounding(int dimension, int order) {
        return 1e-13 * Math.pow(40, order / 2.0 + dimension - 2);
    }

    private static void assertExact(int dimension, int order, String... overrides) {
        double rounding = rounding(dimension, order);
        assertThat(ghostError(dimension, order, order, overrides))
                .as(Arrays.toString(overrides))
                .isLessThan(rounding);
        assertThat(ghostError(dimension, order, order + 1, overrides))
                .as(Arrays.toString(overrides))
                .isGreaterThan(10 * rounding);
    }

    @ParameterizedTest
    @CsvSource({"2,auto", "4,auto", "6,auto", "8,auto", "4,published", "6,fitted", "4,one-sided"})
    void areExactToDegree2pOnEveryFaceAndCornerForEveryPairOfConditions(int order, String closure) {
        for (String first : CONDITIONS) {
            for (String second : CONDITIONS) {
                String[] overrides = {
                    "boundary.left=" + first,
                    "boundary.right=" + first,
                    "boundary.all=" + second,
                    "method.face=" + closure,
                    "method.corner=" + closure
                };
                assertExact(2, order, overrides);
            }
        }
    }

    @Test
    void areExactOnEveryEdgeAndVertex() {
        String[] overrides = new String[6];
        Arrays.setAll(overrides, face -> "boundary." + Face.all(3).get(face) + "=" + CONDITIONS.get(face % 4));
        assertExact(3, 4, overrides);
    }

    @ParameterizedTest
    @CsvSource({"2,auto", "4,auto", "6,auto", "8,auto", "2,published", "4,published", "6,published"})
    void areOddAtDirichletWallsAndEvenAtNeumannWalls(int order, String closure) {
        Problem problem = Cases.set(
                Problem.create()
                        .equation("laplacian(u) = 0")
                        .domain("rectangle")
                        .cells(10, 12)
                        .order(order),
                "boundary.left=u = 0",
                "boundary.bottom=u = 0",
                "boundary.all=u_n = 0",
                "method.face=" + closure,
                "method.corner=" + closure);
        GhostFiller filler = Cases.LCBC.ghostFiller(problem);
        Grid grid = filler.grid();
        double[] u = Cases.noise(grid.size());
        filler.fill(u, 0);
        int p = grid.halo();
        for (int[] node : new Box(new int[] {-p, -p}, new int[] {10 + p, 12 + p}).points()) {
            int[] mirror = {10 - Math.abs(10 - Math.abs(node[0])), 12 - Math.abs(12 - Math.abs(node[1]))};
            double sign = Integer.signum(node[0]) * Integer.signum(node[1]);
            assertThat(u[grid.index(node)]).isCloseTo(sign * u[grid.index(mirror)], within(1e-8));
        }
    }

    @Test
    void reflectOnLongCellsTooIfThereAreNoData() {
        Problem strip = Cases.named(
                        "plane-wave",
                        "domain.x=[0, 1000]",
                        "exact=sin(pi*x/2000)*cos(pi*y)*cos(pi*sqrt(1 + 1/2000^2)*t)",
                        "method.order=6")
                .boundary("left", "u = 0")
                .boundary("right", "u_n = 0")
                .boundary("bottom", "u_n = 0")
                .boundary("top", "u_n = 0");
        SemiDiscreteSystem system = Cases.simulation(strip).system();
        double[] u = Cases.noise(system.grid().size());
        system.fillGhosts(u, Moment.at(0));
        assertThat(u[system.grid().index(-3, 7)]).isEqualTo(-u[system.grid().index(3, 7)]);
        assertThat(u[system.grid().index(22, -1)]).isEqualTo(u[system.grid().index(18, 1)]);
        assertThat(system.isDissipative()).isFalse();
        assertThat(Cases.error(strip)).isLessThan(2e-8);
    }

    @Test
    void ofTheHeatEquationOnAnIntervalObeyThePapersDiscreteConditions() {
        GhostFiller filler =
                Cases.LCBC.ghostFiller(Cases.named("rod", "boundary.left=u = sin(2*t)", "boundary.right=u_x = exp(t)"));
        double kappa = 0.5;
        double h = 2 / 16.0;
        double t = 0.2;
        double[] u = Cases.noise(filler.grid().size());
        filler.fill(u, t);
        BiFunction<Integer, double[], Double> difference = (node, weights) -> IntStream.range(0, 5)
                .mapToDouble(j -> weights[j] * u[filler.grid().index(node + j - 2)])
                .sum();
        assertThat(u[filler.grid().index(0)]).isCloseTo(Math.sin(2 * t), within(1e-14));
        assertThat(kappa * difference.apply(0, new double[] {-1, 16, -30, 16, -1}) / (12 * h * h))
                .isCloseTo(2 * Math.cos(2 * t), within(1e-11));
        assertThat(kappa * kappa * difference.apply(0, new double[] {1, -4, 6, -4, 1}) / Math.pow(h, 4))
                .isCloseTo(-4 * Math.sin(2 * t), within(1e-9));
        assertThat(difference.apply(16, new double[] {1, -8, 0, 8, -1}) / (12 * h))
                .isCloseTo(Math.exp(t), within(1e-12));
        assertThat(kappa * difference.apply(16, new double[] {-1, 2, 0, -2, 1}) / (2 * Math.pow(h, 3)))
                .isCloseTo(Math.exp(t), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "published", "fitted", "one-sided"})
    void areTheSameByTheDirectApproach(String closure) {
        Problem problem = Cases.named(
                "test2-wave",
                "method.order=6",
                "domain.cells=12",
                "method.face=" + closure,
                "method.corner=" + closure);
        List<double[]> results = new ArrayList<>();
        for (String approach : List.of("stencil", "direct")) {
            GhostFiller filler = Cases.LCBC.ghostFiller(problem.with("method.approach", approach));
            results.add(Cases.noise(filler.grid().size()));
            filler.fill(results.get(results.size() - 1), 0.3);
        }
        double size = Cases.distance(results.get(0), new double[results.get(0).length]);
        assertThat(Cases.distance(results.get(0), results.get(1))).isLessThan(1e-9 * size);
    }
}
