package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.lcbc.api.Face;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.wall.BoundaryData;
import org.lcbc.engine.wall.Closures;
import org.lcbc.engine.wall.Expansion;
import org.lcbc.engine.wall.Region;
import org.lcbc.engine.wall.Sites;
import org.lcbc.engine.wall.SparseRow;

/**
 * Measures, at each corner and in 3D each edge, how far the data of two faces are from fitting one smooth solution.
 *
 * <p>Where the rows of two faces depend on each other, their data must too: the two values of u must agree, and at a
 * right angle so must u_xx + u_yy and the source, and so on. These are the rows that section 4.3 of the paper drops or
 * averages. All is in index units, so no physical unit matters. Rows of order 2p and more are not tested: they cost no
 * accuracy.
 */
public final class CornerCompatibility {
    /**
     * One identity at one node, at its worst over the run.
     *
     * @param uncertainty the error of the tangential differences, judged by taking them at lower orders too
     */
    public record Defect(List<Face> faces, int[] node, double size, double uncertainty) {}

    /** The rounding in a high difference of the data, relative to its value. */
    private static final double ROUNDING = 1e-7;

    /** Each datum is read in three ways: the best, and two rougher ones that do not both agree with it by chance. */
    private static final int READINGS = 3;

    /** The test at one anchor. It has all readings of the first row, then those of the next, and so on. */
    private record Test(Region region, int[] anchor, List<SparseRow> readings, List<double[]> combinations) {}

    private CornerCompatibility() {}

    public static List<Defect> of(MappedProblem problem, BoundaryData data, Closures closures) {
        if (data.isZero()) {
            return List.of();
        }
        List<Test> tests = new ArrayList<>();
        for (Region region : Region.all(problem, problem.grid().halo())) {
            int anchors = region.anchors().size();
            int count = region.faces().size() == 2
                            && region.isLinear()
                            && region.walls().stream().allMatch(LinearWall::hasPowers)
                    ? Math.min(anchors, 7)
                    : 0;
            for (int k = 0; k < count; k++) {
                int[] anchor = region.anchors().point(k * (anchors - 1) / Math.max(1, count - 1));
                tests.add(problem.memo()
                        .get(
                                () -> test(problem, data.sites(), closures, region, anchor),
                                "corner",
                                problem.part().number(),
                                closures.variant,
                                region.shape(),
                                k));
            }
        }
        if (tests.isEmpty()) {
            return List.of();
        }
        List<SparseRow> rows =
                tests.stream().flatMap(test -> test.readings.stream()).toList();
        List<double[]> samples = data.sample(rows, new double[0], 64);
        List<Defect> defects = new ArrayList<>();
        int first = 0;
        for (Test test : tests) {
            for (double[] combination : test.combinations) {
                defects.add(defect(test, combination, samples, first));
            }
            first += test.readings.size();
        }
        return defects;
    }

    private static Test test(MappedProblem problem, Sites sites, Closures closures, Region region, int[] anchor) {
        int p = problem.grid().halo();
        Expansion expansion = Expansion.ofEquation(problem, region);
        expansion.expand(problem.geometry().unit(anchor));
        Patch patch = expansion.patch(region.targets());
        ToIntFunction<Constraint> order = row -> patch.order(row.data().get(0));
        List<Constraint> rows = closures.rows(patch).stream()
                .filter(row -> row.data().size() == 1 && order.applyAsInt(row) < 2 * p)
                .sorted(Comparator.comparingInt(order))
                .toList();
        List<double[]> vectors = new ArrayList<>();
        List<SparseRow> readings = new ArrayList<>();
        // These rows hold no derivative of a higher order.
        List<int[]> monomials = patch.monomials().points().stream()
                .filter(m -> Arrays.stream(m).sum() <= 2 * p)
                .toList();
        int[] numbers = monomials.stream().mapToInt(patch.monomials()::number).toArray();
        double[] factorials = monomials.stream()
                .mapToDouble(
                        m -> Arrays.stream(m).mapToDouble(Lagrange::factorial).reduce(1, (a, b) -> a * b))
                .toArray();
        Map<List<Integer>, double[][]> differences = new HashMap<>();
        for (Constraint row : rows) {
            double[] vector = new double[numbers.length];
            Arrays.setAll(vector, m -> row.weight(numbers[m]) / factorials[m]);
            vectors.add(vector);
            for (int reading = 0; reading < READINGS; reading++) {
                readings.add(
                        !Boxes.isIn(problem.geometry().partition().own(), anchor)
                                ? SparseRow.EMPTY
                                : read(row.data().get(0), region, anchor, sites, p, reading, differences));
            }
        }
        return new Test(region, anchor, readings, LeftNullSpace.of(vectors));
    }

    /** A datum's weights on the table. Each later reading has one site fewer along each axis. */
    private static SparseRow read(
            Datum datum,
            Region region,
            int[] anchor,
            Sites sites,
            int p,
            int reading,
            Map<List<Integer>, double[][]> differences) {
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
            double[][] lines = differences.computeIfAbsent(
                    List.of(first, count),
                    key -> Lagrange.derivatives(Lagrange.nodes(first, walled ? 0.5 : 1, count), 0));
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
        return new SparseRow(entries, weights).withoutZeros();
    }

    private static Defect defect(Test test, double[] combination, List<double[]> samples, int first) {
        double size = 0;
        double uncertainty = 0;
        for (double[] values : samples) {
            double sum = 0;
            double error = 0;
            for (int row = 0, at = first; row < combination.length; row++, at += READINGS) {
                double spread = Math.abs(values[at] - values[at + 1]) + Math.abs(values[at] - values[at + 2]);
                sum += combination[row] * values[at];
                error += Math.abs(combination[row]) * (spread + ROUNDING * Math.abs(values[at]));
            }
            size = Math.max(size, Math.abs(sum));
            uncertainty = Math.max(uncertainty, error);
        }
        return new Defect(test.region.faces(), test.anchor, size, uncertainty);
    }
}
