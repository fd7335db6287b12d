package org.lcbc.api.closure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Experimental;
import org.lcbc.api.field.Lagrange;

/**
 * The equations of a patch in the Lagrange basis of its (2p+1)^d nodes, each scaled to unit length: M x = D data - K
 * known, where x holds the polynomial at the nodes whose values are not known. A closure adds the dense algebra.
 */
@Experimental
public final class LocalSystem {
    /** Dense algebra on a row-major matrix M of full column rank, which no method may change. */
    public interface Solver {
        /**
         * The listed rows of the pseudo-inverse of M.
         *
         * @throws NumericalException if M is singular
         */
        double[][] inverseRows(int rows, int columns, double[] matrix, int[] wanted);

        /** The least-squares solution of M x = b. */
        double[] solve(int rows, int columns, double[] matrix, double[] b);

        /** The condition number in the 2-norm. */
        double condition(int rows, int columns, double[] matrix);
    }

    private static final Map<Integer, double[][]> BASES = new ConcurrentHashMap<>();

    private final Patch patch;
    private final Box nodes;
    private final List<int[]> known = new ArrayList<>();
    private final List<Datum> data = new ArrayList<>();

    /** For each node, its column in M, or the complement of its column in K. */
    private final int[] column;

    private final int unknowns;
    private final List<double[]> equations = new ArrayList<>();
    private final List<Constraint> constraints;
    private final double[] scales;

    /** The system of some rows, with the nodes known from offset {@code firstKnown[axis]} on along every wall axis. */
    public LocalSystem(Patch patch, List<Constraint> rows, int[] firstKnown) {
        this.patch = patch;
        this.constraints = List.copyOf(rows);
        nodes = Box.cube(patch.dimension(), -patch.halfWidth(), patch.halfWidth());
        Box inside = nodes;
        for (int axis : patch.walls()) {
            inside = inside.with(axis, firstKnown[axis], patch.halfWidth());
        }
        column = new int[nodes.size()];
        for (int node = 0; node < column.length; node++) {
            int[] offset = nodes.point(node);
            column[node] = inside.number(offset) >= 0 ? ~known.size() : node - known.size();
            if (column[node] < 0) {
                known.add(offset);
            }
        }
        unknowns = column.length - known.size();
        scales = new double[rows.size()];
        for (int row = 0; row < scales.length; row++) {
            scales[row] = add(rows.get(row).weights(), 1);
            data.addAll(rows.get(row).data());
        }
    }

    /**
     * Adds rows of the given length that ask each Taylor coefficient of total degree above 2p to vanish. These terms
     * lie beyond the scheme's accuracy, and on skewed grids they are what makes the system singular or unstable.
     */
    public void penaliseHighDegrees(double length) {
        if (length < 1e-12) {
            return;
        }
        Box monomials = patch.monomials();
        for (int m = 0; m < monomials.size(); m++) {
            if (Arrays.stream(monomials.point(m)).sum() > 2 * patch.halfWidth()) {
                double[] weights = new double[monomials.size()];
                weights[m] = 1;
                add(weights, length);
            }
        }
    }

    /** Solves for the weights of the patch's targets. */
    public GhostRule rule(Solver solver) {
        int[] wanted = patch.targets().stream()
                .mapToInt(target -> column[nodes.number(target)])
                .toArray();
        double[][] inverse = solver.inverseRows(equations.size(), unknowns, matrix(), wanted);
        return new GhostRule() {
            @Override
            public List<int[]> nodes() {
                return known;
            }

            @Override
            public List<Datum> data() {
                return data;
            }

            @Override
            public double[] weights(int target) {
                return weightsOf(inverse[target]);
            }

            @Override
            public void solve(double[] inputs, double[] targets) {
                double[] x = solver.solve(equations.size(), unknowns, matrix(), rightSide(inputs));
                Arrays.setAll(targets, target -> x[wanted[target]]);
            }

            @Override
            public double condition() {
                return solver.condition(equations.size(), unknowns, equilibrated());
            }
        };
    }

    /** Appends a row, turned from Taylor coefficients to nodal values one axis at a time, and returns its scale. */
    private double add(double[] weights, double length) {
        int width = 2 * patch.halfWidth() + 1;
        double[][] basis = BASES.computeIfAbsent(width, LocalSystem::basis);
        double[] row = weights;
        for (int stride = 1; stride < row.length; stride *= width) {
            double[] next = new double[row.length];
            for (int i = 0; i < row.length; i++) {
                if (row[i] != 0) {
                    int power = i / stride % width;
                    for (int j = 0; j < width; j++) {
                        next[i + (j - power) * stride] += row[i] * basis[power][j];
                    }
                }
            }
            row = next;
        }
        double square = 0;
        for (double weight : row) {
            square += weight * weight;
        }
        double scale = square == 0 ? 0 : length / Math.sqrt(square);
        for (int i = 0; i < row.length; i++) {
            row[i] *= scale;
        }
        equations.add(row);
        return scale;
    }

    private static double[][] basis(int width) {
        double[][] basis = Lagrange.derivatives(Lagrange.nodes(-(width - 1) / 2.0, 1, width), 0);
        for (int power = 0; power < width; power++) {
            for (int j = 0; j < width; j++) {
                basis[power][j] /= Lagrange.factorial(power);
            }
        }
        return basis;
    }

    private double[] matrix() {
        double[] matrix = new double[equations.size() * unknowns];
        for (int row = 0; row < equations.size(); row++) {
            double[] equation = equations.get(row);
            for (int node = 0; node < column.length; node++) {
                if (column[node] >= 0) {
                    matrix[row * unknowns + column[node]] = equation[node];
                }
            }
        }
        return matrix;
    }

    private double[] weightsOf(double[] combination) {
        double[] total = new double[column.length];
        double[] weights = new double[known.size() + data.size()];
        int next = known.size();
        for (int row = 0; row < equations.size(); row++) {
            double[] equation = equations.get(row);
            for (int node = 0; node < total.length; node++) {
                total[node] += combination[row] * equation[node];
            }
            for (int n = row < scales.length ? constraints.get(row).data().size() : 0; n > 0; n--) {
                weights[next++] = combination[row] * scales[row];
            }
        }
        for (int node = 0; node < total.length; node++) {
            if (column[node] < 0) {
                weights[~column[node]] = -total[node];
            }
        }
        return weights;
    }

    private double[] rightSide(double[] inputs) {
        double[] b = new double[equations.size()];
        int next = known.size();
        for (int row = 0; row < b.length; row++) {
            for (int n = row < scales.length ? constraints.get(row).data().size() : 0; n > 0; n--) {
                b[row] += scales[row] * inputs[next++];
            }
            for (int node = 0; node < column.length; node++) {
                if (column[node] < 0) {
                    b[row] -= equations.get(row)[node] * inputs[~column[node]];
                }
            }
        }
        return b;
    }

    /** M after Ruiz's iteration, which brings the largest entry of every row and column to one. */
    private double[] equilibrated() {
        double[] matrix = matrix();
        for (int sweep = 0; sweep < 20; sweep++) {
            double[] rowMax = new double[equations.size()];
            double[] columnMax = new double[unknowns];
            for (int i = 0; i < matrix.length; i++) {
                rowMax[i / unknowns] = Math.max(rowMax[i / unknowns], Math.abs(matrix[i]));
                columnMax[i % unknowns] = Math.max(columnMax[i % unknowns], Math.abs(matrix[i]));
            }
            for (int i = 0; i < matrix.length; i++) {
                // A row that is rounding noise on the unknowns speaks of known nodes alone.
                double largest = rowMax[i / unknowns];
                matrix[i] = largest < 1e-13 ? 0 : matrix[i] / Math.sqrt(largest * columnMax[i % unknowns]);
            }
        }
        return matrix;
    }
}
