package org.lcbc.api.closure;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.discrete.Box;

/**
 * Writes a weighted fit of a polynomial of total degree 2p to constraints and nodes. The unknowns are the coefficients
 * of its monomials in x / p, which are all of about the same size on the patch.
 */
final class FittedEquations {
    /** The length of a constraint's row, against about one for a node's. Stability is the same from 10 to 10000. */
    private static final double CONSTRAINT_WEIGHT = 100;

    private FittedEquations() {}

    static LocalSystem of(Patch patch, List<Constraint> rows, int depth) {
        int p = patch.halfWidth();
        Box box = Box.cube(patch.dimension(), -p, p);
        for (int wall : patch.walls()) {
            box = box.with(wall, 0, Math.max(p, Math.min(2 * p, depth)));
        }
        List<int[]> nodes = box.points();
        Box all = patch.monomials();
        List<int[]> monomials = all.points().stream()
                .filter(exponents -> Arrays.stream(exponents).sum() <= 2 * p)
                .toList();
        double[][] targets =
                patch.targets().stream().map(at -> values(monomials, at, p)).toArray(double[][]::new);
        LocalSystem system = new LocalSystem(nodes, monomials.size(), targets);
        for (int n = 0; n < nodes.size(); n++) {
            // The deepest fits lean toward the near nodes, or they lose the Neumann condition's grip on rough modes.
            double distance =
                    Math.sqrt(1 + Arrays.stream(nodes.get(n)).map(i -> i * i).sum());
            double weight = depth > p + 1 ? 1 / distance : 1;
            double[] unit = new double[nodes.size()];
            unit[n] = weight;
            system.add(LocalSystem.times(weight, values(monomials, nodes.get(n), p)), unit, List.of(), 0);
        }
        for (Constraint constraint : rows) {
            if (constraint.data().stream().allMatch(datum -> patch.order(datum) <= 2 * p)) {
                double[] row = monomials.stream()
                        .mapToDouble(m -> constraint.weight(all.number(m))
                                / Math.pow(p, Arrays.stream(m).sum()))
                        .toArray();
                double scale = CONSTRAINT_WEIGHT / Math.sqrt(LocalSystem.dot(row, row));
                system.add(LocalSystem.times(scale, row), new double[0], constraint.data(), scale);
            }
        }
        return system;
    }

    private static double[] values(List<int[]> monomials, int[] at, int p) {
        double[] values = new double[monomials.size()];
        for (int m = 0; m < values.length; m++) {
            values[m] = 1;
            for (int axis = 0; axis < at.length; axis++) {
                for (int n = 0; n < monomials.get(m)[axis]; n++) {
                    values[m] *= (double) at[axis] / p;
                }
            }
        }
        return values;
    }
}
