package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.Context;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.app.GhostFiller;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

/** What the suites of face and corner closures share. The closure is picked by a key of the problem file. */
record ClosureChecks<T>(PluginContract<T> suite, String key, Function<T, List<T>> alternatives) {
    /** Rounding in the data grows on its way to the farthest corner ghost, about this much for each two orders. */
    private static final double MAGNIFICATION = 40;

    Problem problem(Context setting, BuiltInType neighbour) {
        return Manufactured.curved(setting, BuiltInType.ROBIN.choice(setting.kind()), neighbour)
                .with(key, suite.choice(setting));
    }

    List<DynamicTest> checks(Coverage coverage) {
        List<DynamicTest> checks = new ArrayList<>();
        Context usual = coverage.usual();
        for (Context setting : coverage.eachOrder(usual.kind())) {
            checks.add(suite.check("polynomials", setting, () -> isExact(suite.lcbc(suite.plugin()::create), setting)));
        }
        checks.add(suite.check("alternatives", usual, () -> alternativesAreExact(usual)));
        checks.add(suite.check("direct approach", usual, () -> solvesAsItsWeightsDo(usual)));
        return checks;
    }

    private void alternativesAreExact(Context setting) {
        List<T> made = new ArrayList<>();
        isExact(
                suite.lcbc(context -> {
                    made.add(suite.plugin().create(context));
                    return made.get(0);
                }),
                setting);
        for (T alternative : alternatives.apply(made.get(0))) {
            isExact(suite.lcbc(context -> alternative), setting);
        }
    }

    /** On a sheared grid, with every term of the operator and each type of wall, the ghosts extend a polynomial. */
    private void isExact(Lcbc lcbc, Context setting) {
        int d = setting.dimension();
        Field[] x = new Field[d];
        Field line = Field.constant(0.3);
        for (int axis = 0; axis < d; axis++) {
            x[axis] =
                    Field.coordinate(axis).plus(Field.coordinate((axis + 1) % d).times(0.1 / (1 + axis)));
            line = line.plus(Field.coordinate(axis).times(1 - 0.8 * axis));
        }
        Field u = line.pow(setting.order());
        FieldSampler onGrid = new FieldSampler(List.of(u.at(List.of(x))), Resolution.of(new int[0], 1, 2));
        int cells = setting.order() + 1;
        for (BuiltInType type : List.of(BuiltInType.DIRICHLET, BuiltInType.GENERAL)) {
            GhostFiller filler = lcbc.ghostFiller(
                    Manufactured.on(Mapping.of(x), u, setting, BuiltInType.NEUMANN.choice(setting.kind()), type)
                            .equation(Manufactured.leftSide(setting.kind()) + " = laplacian(u) + u_x - u")
                            .cells(cells)
                            .with(key, suite.choice(setting)));
            Grid grid = filler.grid();
            double[] expected = new double[grid.size()];
            double[] filled = new double[grid.size()];
            for (int[] node : Box.cube(d, -grid.halo(), cells + grid.halo()).points()) {
                double[] unit = Arrays.copyOf(
                        Arrays.stream(node).mapToDouble(i -> (double) i / cells).toArray(), 4);
                expected[grid.index(node)] = onGrid.at(unit)[0];
                filled[grid.index(node)] = Box.nodes(grid).number(node) < 0 ? Double.NaN : expected[grid.index(node)];
            }
            filler.fill(filled, 0);
            double error = distance(filled, expected) / distance(new double[grid.size()], expected);
            assertTrue(
                    error <= 1e-13 * Math.pow(MAGNIFICATION, grid.halo() + Math.max(0, d - 2)),
                    "With neumann and " + type + " walls, the ghosts of a polynomial of degree " + setting.order()
                            + " are off by " + error + " of its size.");
        }
    }

    private void solvesAsItsWeightsDo(Context setting) {
        List<double[]> results = new ArrayList<>();
        for (String approach : List.of("stencil", "direct")) {
            GhostFiller filler = suite.lcbc(suite.plugin()::create)
                    .ghostFiller(problem(setting, BuiltInType.DIRICHLET)
                            .cells(Manufactured.cells(setting))
                            .with("method.approach", approach));
            double[] u =
                    new SplittableRandom(1).doubles(filler.grid().size(), -1, 1).toArray();
            filler.fill(u, 0);
            results.add(u);
        }
        double size = distance(results.get(0), new double[results.get(0).length]);
        assertArrayEquals(results.get(0), results.get(1), 1e-8 * size, "GhostRule.solve() must agree with weights().");
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }
}
