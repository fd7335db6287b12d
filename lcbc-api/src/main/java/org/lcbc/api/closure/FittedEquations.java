package org.lcbc.api.closure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lcbc.api.discrete.Box;

/**
 * Writes a weighted fit of a polynomial of total degree 2p to constraints and nodes. The unknowns are the coefficients
 * of its monomials in x / p, which are all of about the same size on the patch. The rows of the nodes depend only on
 * the shape of the patch, and are worked out once.
 */
final class FittedEquations {
    /** The length of a constraint's row, against about one for a node's. Stability is the same from 10 to 10000. */
    private static final double CONSTRAINT_WEIGHT = 100;

    private static final Map<List<Object>, FittedEquations> SHAPES = new ConcurrentHashMap<>();

    private final int p;
    private final List<int[]> nodes;
    private final List<int[]> monomials;

    /** For each monomial, its number in a constraint, and its scale. */
    private final int[] numbers;

    private final double[] scales;

    private final List<double[]> nodeRows;
    private final double[][] units;
    private final double[] nodeWeights;

    private FittedEquations(Patch patch, int depth) {
        p = patch.halfWidth();
        Box box = Box.cube(patch.dimension(), -p, p);
        for (int wall : patch.walls()) {
            box = box.with(wall, 0, Math.max(p, Math.min(2 * p, depth)));
        }
        nodes = box.points();
        monomials = patch.monomials().points().stream()
                .filter(exponents -> Arrays.stream(exponents).sum() <= 2 * p)
                .toList();
        numbers = monomials.stream().mapToInt(patch.monomials()::number).toArray();
        scales = monomials.stream()
                .mapToDouble(m -> Math.pow(p, -Arrays.stream(m).sum()))
                .toArray();
        nodeRows = nodes.stream().map(this::values).toList();
        units = new double[nodes.size()][];
        nodeWeights = new double[nodes.size()];
        for (int n = 0; n < units.length; n++) {
            units[n] = new double[n + 1];
            units[n][n] = 1;
            // Deep fits lean toward the near nodes, without which they are less stable at Neumann walls.
            nodeWeights[n] = depth > p + 1
                    ? 1
                            / Math.sqrt(1
                                    + Arrays.stream(nodes.get(n))
                                            .map(i -> i * i)
                                            .sum())
                    : 1;
        }
    }

    static LocalSystem of(Patch patch, List<Constraint> rows, int depth) {
        List<Object> key = List.of(patch.dimension(), patch.halfWidth(), patch.walls(), depth);
        return SHAPES.computeIfAbsent(key, k -> new FittedEquations(patch, depth))
                .system(patch, rows);
    }

    private LocalSystem system(Patch patch, List<Constraint> rows) {
        LocalSystem system = new LocalSystem(
                nodes,
                monomials.size(),
                patch.targets().stream().map(this::values).toArray(double[][]::new));
        for (int n = 0; n < units.length; n++) {
            system.add(nodeRows.get(n), units[n], nodeWeights[n], List.of(), 0);
        }
        for (Constraint constraint : rows) {
            if (patch.order(constraint.data().get(0)) <= 2 * p) {
                double[] row = new double[numbers.length];
                Arrays.setAll(row, m -> constraint.weight(numbers[m]) * scales[m]);
                double scale = CONSTRAINT_WEIGHT / Math.sqrt(LocalSystem.dot(row, row));
                system.add(row, new double[0], scale, constraint.data(), scale);
            }
        }
        return system;
    }

    private double[] values(int[] at) {
        double[] values = scales.clone();
        for (int m = 0; m < values.length; m++) {
            for (int axis = 0; axis < at.length; axis++) {
                for (int n = 0; n < monomials.get(m)[axis]; n++) {
                    values[m] *= at[axis];
                }
            }
        }
        return values;
    }
}
