package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.NumericalException;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;

/**
 * Seeded shapes at random places, with random kinds of wall. Rates scatter on cut grids, so each error is held against a bound of the
 * scheme's order, and the rates are averaged. A few shapes leave a piece that is too small for the grid, which must be told.
 */
class RandomShapesTest {
    /** Of the solution. */
    private static final double WAVENUMBER = 2.7;

    /** The kind of sketch that has a sharp tip. The fit reaches further there, so the same order comes with a larger constant. */
    private static final int WEDGE = 5;

    private static final double AT_A_TIP = 4;

    @ParameterizedTest
    @CsvSource({"2, 2, 7, 24", "2, 4, 7, 24", "2, 6, 7, 28", "2, 8, 2, 32", "3, 2, 1, 16"})
    void aFewShapesKeepTheOrder(int dimension, int order, int count, int cells) {
        theOrderHoldsAndNoModeGrows(dimension, order, count, cells);
    }

    @Tag("study")
    @ParameterizedTest
    @CsvSource({"2, 2, 112, 24", "2, 4, 112, 24", "2, 6, 112, 28", "2, 8, 56, 32", "3, 2, 16, 16", "3, 4, 8, 16"})
    void theOrderHoldsAndNoModeGrows(int dimension, int order, int count, int cells) {
        List<Double> rates = new ArrayList<>();

        for (int k = 0; k < count; k++) {
            String shapes =
                    new Sketch(new SplittableRandom(1000L * k + 10L * order + dimension), dimension, cells).draw(k);
            Problem problem = Cases.stated(shapes + "; parameters.k = 1; exact = 'cos(2*x + 1.5*y"
                            + (dimension == 3 ? " + z" : "") + " + 0.4)'; manufacture = true; domain = { type = "
                            + (dimension == 3 ? "'box', z = [-1, 1]" : "'rectangle'")
                            + ", x = [-1, 1], y = [-1, 1], cells = " + cells + " }")
                    .order(order);
            try {
                Problem steady = problem.equation("div(k*grad(u)) - 3*u = 0");
                Solution coarse = Cases.LCBC.solve(steady);
                assertThat(growth(problem.equation("u_t = div(k*grad(u))").end(1)))
                        .as(shapes)
                        .isLessThan(1.0001);
                if (coarse.warnings().stream().anyMatch(warning -> warning.contains("cells wide"))) {
                    continue;
                }

                double[] errors = {coarse.maxError().orElseThrow(), Cases.error(steady.cells(2 * cells))};
                for (int level = 0; level < 2; level++) {
                    assertThat(errors[level])
                            .as(shapes)
                            .isLessThan((k % 7 == WEDGE ? AT_A_TIP : 1) * bound(order, cells << level));
                }
                rates.add(Cases.rate(errors[0], errors[1]));
            } catch (NumericalException sliver) {
                assertThat(sliver).as(shapes).hasMessageContaining("the grid cannot see it");
            }
        }
        assertThat(rates).hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.8 * count));
        assertThat(rates.stream().mapToDouble(Double::doubleValue).average().orElseThrow())
                .isGreaterThan(order - 0.3);
    }

    private static double bound(int order, int cells) {
        return Math.pow(2 * WAVENUMBER / cells, order) + 2e-11;
    }

    /** The size of noise after Euler steps up to t = 4, over that at t = 2. By then only a constant is left, unless a mode grows. */
    private static double growth(Problem heat) {
        SemiDiscreteSystem whole = Cases.LCBC.solver(heat).system();
        SemiDiscreteSystem system = whole.linearised(whole.initial(0), Moment.at(0));
        double[] u = Cases.noise(system.newArray().length);
        double[] rate = system.newArray();
        double dt = 1 / system.spectrum().decay();
        double[] sizes = new double[2];
        for (int half = 0; half < 2; half++) {
            for (double t = 0; t < 2; t += dt) {
                system.fillGhosts(u, Moment.NONE);
                system.apply(u, Moment.NONE, rate);
                Arrays.setAll(u, i -> u[i] + dt * rate[i]);
            }
            sizes[half] = system.norm(u);
        }
        return sizes[1] / Math.max(sizes[0], 1e-200);
    }

    /** Writes the shapes and the conditions of a problem file. */
    private record Sketch(SplittableRandom random, int dimension, int cells) {
        String draw(int number) {
            String shapes = dimension == 3
                    ? solid(number)
                    : switch (number % 7) {
                        case 0 ->
                            shape(
                                    "a",
                                    "ellipse",
                                    "center = " + point(0.1) + ", radii = [" + between(0.4, 0.9) + ", "
                                            + between(0.6, 0.9) + "], angle = " + between(0, 180),
                                    "outside");
                        case 1 -> shape("a", "polygon", "points = " + polygon(random.nextInt(3, 8), 1, 0), "outside");
                        case 2 ->
                            shape("a", "circle", "center = " + point(1) + ", radius = " + between(0.25, 0.5), "inside")
                                    + shape("b", "polygon", "points = " + polygon(4, 0.5, 1), "inside");
                        case 3 ->
                            shape(
                                    "a",
                                    "formula",
                                    "inside = 'hypot(x, y) < 0.8 + " + between(0.03, 0.15) + "*cos("
                                            + random.nextInt(2, 6) + "*atan2(y, x) + " + between(0, 6) + ")'",
                                    "outside");
                        case 4 ->
                            shape("a", "circle", "radius = " + node(0.9), "outside")
                                    + shape(
                                            "b",
                                            "rectangle",
                                            "x = [" + node(between(0, 0.4)) + ", 2], y = [" + node(between(-0.4, 0.4))
                                                    + ", 2]",
                                            "inside");
                        case WEDGE -> shape("a", "polygon", "points = " + wedge(), "outside");
                        default ->
                            "shapes.core = { type = 'ellipse', center = " + point(0.5) + ", radii = ["
                                    + between(0.35, 0.7) + ", " + between(0.35, 0.7) + "], parameters.k = "
                                    + Math.exp(between(-1.5, 1.5)) + " }; ";
                    };
            return shapes + "boundary.left = " + condition() + "; boundary.all = " + condition();
        }

        private String solid(int number) {
            return shape("a", "sphere", "center = " + point(0.1) + ", radius = " + between(0.75, 1.1), "outside")
                    + (number % 2 == 1
                            ? ""
                            : shape(
                                    "b",
                                    "cylinder",
                                    "from = [-2, " + between(-0.5, 0.5) + ", 0], to = [2, 0, " + between(-0.5, 0.5)
                                            + "], radius = " + between(0.25, 0.35),
                                    "inside"));
        }

        private String shape(String name, String type, String arguments, String removed) {
            return "shapes." + name + " = { type = '" + type + "', " + arguments + ", remove = '" + removed
                    + "' }; boundary." + name + " = " + condition() + "; ";
        }

        private String condition() {
            return List.of("'dirichlet'", "'neumann'", "{ type = 'robin', a = 3, b = 1 }")
                    .get(random.nextInt(3));
        }

        private double between(double low, double high) {
            return Math.rint(1e4 * random.nextDouble(low, high)) / 1e4;
        }

        /** The coordinate of the nearest grid line. */
        private double node(double x) {
            return Math.rint(x * cells / 2) * 2 / cells;
        }

        private String point(double most) {
            return IntStream.range(0, dimension)
                    .mapToObj(any -> String.valueOf(between(-most, most)))
                    .collect(Collectors.joining(", ", "[", "]"));
        }

        /** A triangle with a tip of 18 to 45 degrees. */
        private String wedge() {
            double turn = between(0, 7);
            double half = 1.4 * Math.tan(Math.toRadians(between(18, 45)) / 2);
            return Stream.of(new double[] {0.85, 0}, new double[] {-0.55, half}, new double[] {-0.55, -half})
                    .map(x -> "[" + (x[0] * Math.cos(turn) - x[1] * Math.sin(turn)) + ", "
                            + (x[0] * Math.sin(turn) + x[1] * Math.cos(turn)) + "]")
                    .collect(Collectors.joining(", ", "[", "]"));
        }

        private String polygon(int corners, double radius, double shift) {
            double[] start = {shift * between(-1, 1), shift * between(-1, 1), between(0, 7)};
            return IntStream.range(0, corners)
                    .mapToObj(k -> {
                        double angle = start[2] + 2 * Math.PI * (k + between(-0.2, 0.2)) / corners;
                        double length = radius * between(0.7, 1);
                        return "[" + (start[0] + length * Math.cos(angle)) + ", "
                                + (start[1] + length * Math.sin(angle)) + "]";
                    })
                    .collect(Collectors.joining(", ", "[", "]"));
        }
    }
}
