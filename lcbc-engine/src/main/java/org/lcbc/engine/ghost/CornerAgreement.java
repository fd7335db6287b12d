package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.lcbc.api.Face;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Warnings;

/**
 * Finds the corners, and in 3D the edges, at which no smooth solution can meet the data of both faces.
 *
 * <p>Where the rows of two faces depend on each other, their data must too: the two values of u must agree, and at a
 * right angle so must u_xx + u_yy and the source, and so on. A defect counts if it exceeds both the error of the
 * tangential differences, judged by taking them at lower orders too, and rounding beside the size of the solution. All is
 * in index units, so no physical unit matters. Rows of order 2p and more are not tested: they cost no accuracy.
 */
public final class CornerAgreement {
    private static final double ROUNDING = 1e-9;

    /** Each datum is read in three ways: the best, and two rougher ones that do not both agree with it by chance. */
    private static final int READINGS = 3;

    /** The test at one anchor. It has all readings of the first row, then those of the next, and so on. */
    private record Test(Region region, int[] anchor, List<SparseRow> readings, List<double[]> combinations) {}

    private CornerAgreement() {}

    /** The pairs of faces that disagree at some time, with a warning. {@code size} is that of the solution. */
    public static Set<List<Face>> broken(
            MappedProblem problem, BoundaryData data, Closures closures, double size, Warnings warnings) {
        Set<List<Face>> broken = new LinkedHashSet<>();
        if (data.isZero()) {
            return broken;
        }
        List<Test> tests = new ArrayList<>();
        for (Region region : Region.all(problem, problem.grid().halo())) {
            int anchors = region.anchors().size();
            int count = region.walls().size() == 2 ? Math.min(anchors, 7) : 0;
            for (int k = 0; k < count; k++) {
                int[] anchor = region.anchors().point(k * (anchors - 1) / Math.max(1, count - 1));
                tests.add(test(problem, data.sites(), closures, region, anchor));
            }
        }
        if (tests.isEmpty()) {
            return broken;
        }
        List<SparseRow> rows =
                tests.stream().flatMap(test -> test.readings.stream()).toList();
        List<double[]> samples = data.sample(rows, 64);
        List<String> places = new ArrayList<>();
        int first = 0;
        for (Test test : tests) {
            if (disagrees(test, samples, first, size) && broken.add(test.region.faces())) {
                places.add(Places.describe(problem, test.region.faces(), test.anchor));
            }
            first += test.readings.size();
        }
        if (!places.isEmpty()) {
            warnings.add(
                    "The data disagree at " + Figures.list(places) + ". The solution is not smooth at such a corner, so"
                            + " full order is not to be expected. Values away from it are far more accurate than those near it.");
        }
        return broken;
    }

    private static Test test(MappedProblem problem, Sites sites, Closures closures, Region region, int[] anchor) {
        int p = problem.grid().halo();
        Expansion expansion = new Expansion(problem, region.signs(), region.walls(), new Warnings());
        expansion.expand(problem.geometry().unit(anchor));
        Patch patch = expansion.patch(region.targets());
        ToIntFunction<Constraint> order = row -> patch.order(row.data().get(0));
        List<Constraint> rows = closures.rows(patch).stream()
                .filter(row -> row.data().size() == 1 && order.applyAsInt(row) < 2 * p)
                .sorted(Comparator.comparingInt(order))
                .toList();
        List<double[]> vectors = new ArrayList<>();
        List<SparseRow> readings = new ArrayList<>();
        List<int[]> monomials = patch.monomials().points();
        for (Constraint row : rows) {
            double[] vector = new double[monomials.size()];
            Arrays.setAll(
                    vector,
                    m -> row.weight(m) == 0
                            ? 0
                            : row.weight(m)
                                    / Arrays.stream(monomials.get(m))
                                            .mapToDouble(Lagrange::factorial)
                                            .reduce(1, (a, b) -> a * b));
            vectors.add(vector);
            for (int reading = 0; reading < READINGS; reading++) {
                readings.add(read(row.data().get(0), region, anchor, sites, p, reading));
            }
        }
        return new Test(region, anchor, readings, Dependencies.of(vectors));
    }

    /** A datum's weights on the table. Each later reading has one site fewer along each axis. */
    private static SparseRow read(Datum datum, Region region, int[] anchor, Sites sites, int p, int reading) {
        Face face = region.faces().stream()
                .filter(f -> f.axis() == datum.wall())
                .findFirst()
                .orElseThrow();
        int[] entries = {sites.start(face, datum.power())};
        double[] weights = {1};
        for (int axis = 0; axis < anchor.length; axis++) {
            if (axis == face.axis()) {
                continue;
            }
            boolean walled = region.isWalled(axis);
            int count = (walled ? Sites.cornerSites(p) : 2 * p + 1) - reading;
            int first = walled ? 0 : reading / 2 - p;
            double[][] lines = Lagrange.derivatives(Lagrange.nodes(first, walled ? 0.5 : 1, count), 0);
            double[] line = datum.derivative(axis) < count ? lines[datum.derivative(axis)] : new double[count];
            int start = walled ? sites.corner(axis, anchor[axis] > 0) : sites.node(axis, anchor[axis] + first);
            int before = entries.length;
            entries = Arrays.copyOf(entries, before * count);
            weights = Arrays.copyOf(weights, before * count);
            for (int k = entries.length - 1; k >= 0; k--) {
                entries[k] = entries[k % before] + (start + k / before) * sites.stride(face, axis);
                weights[k] = weights[k % before] * line[k / before];
            }
        }
        return new SparseRow(entries, weights);
    }

    private static boolean disagrees(Test test, List<double[]> samples, int first, double size) {
        for (double[] combination : test.combinations) {
            double defect = 0;
            double doubt = 0;
            for (double[] values : samples) {
                double sum = 0;
                double error = 0;
                for (int row = 0, at = first; row < combination.length; row++, at += READINGS) {
                    double spread = Math.abs(values[at] - values[at + 1]) + Math.abs(values[at] - values[at + 2]);
                    sum += combination[row] * values[at];
                    error += Math.abs(combination[row]) * (spread + 1e-7 * Math.abs(values[at]));
                }
                defect = Math.max(defect, Math.abs(sum));
                doubt = Math.max(doubt, error);
            }
            if (defect > 2 * doubt + ROUNDING * size) {
                return true;
            }
        }
        return false;
    }
}
