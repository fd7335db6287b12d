package org.lcbc.api.closure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.NumericalException;
import org.lcbc.api.status.Experimental;

/**
 * The equations M x = K nodes + D data for the polynomial of a patch, to be met by least squares. The two factories
 * choose the polynomial, and a closure adds the dense algebra.
 */
@Experimental
public final class LocalSystem {
    /** Dense algebra on a row-major matrix M of full column rank. No method may change its arguments. */
    public interface Solver {
        /**
         * For each vector e, the shortest y with M^T y = e. Then y . b is e . x for the least-squares solution x.
         *
         * @throws NumericalException if M is singular
         */
        double[][] adjoints(int rows, int columns, double[] matrix, double[][] vectors);

        /** The least-squares solution of M x = b. */
        double[] solve(int rows, int columns, double[] matrix, double[] b);

        /** The condition number in the 2-norm. */
        double condition(int rows, int columns, double[] matrix);
    }

    private final List<int[]> nodes;
    private final List<Datum> data = new ArrayList<>();

    /** The value of each target, as weights on x. */
    private final double[][] targets;

    private final int columns;
    private final List<double[]> left = new ArrayList<>();
    private final List<double[]> right = new ArrayList<>();
    private final List<Double> factors = new ArrayList<>();

    /** For each datum, its equation and its weight there. */
    private final List<Integer> dataRows = new ArrayList<>();

    private final List<Double> dataWeights = new ArrayList<>();

    LocalSystem(List<int[]> nodes, int columns, double[][] targets) {
        this.nodes = nodes;
        this.columns = columns;
        this.targets = targets;
    }

    /**
     * The LCBC system: a polynomial of degree 2p in each variable, which matches the nodes from offset
     * {@code firstKnown[axis]} to p along every walled axis. Each row is scaled to unit length in the Lagrange basis.
     *
     * <p>Further rows, of length {@code penalty}, ask each Taylor coefficient of total degree above 2p to vanish. These
     * lie beyond the scheme's accuracy, and on skewed grids they are what makes the system singular or unstable.
     */
    public static LocalSystem interpolating(Patch patch, List<Constraint> rows, int[] firstKnown, double penalty) {
        return NodalEquations.of(patch, rows, firstKnown, penalty);
    }

    /**
     * A polynomial of total degree 2p, which nearly obeys the rows of order up to 2p, and is fitted to the nodes up to a
     * depth from p to 2p. Its error is ten to a hundred times larger, but it all but ignores rough modes, which keeps
     * it stable on far worse grids.
     */
    public static LocalSystem fitting(Patch patch, List<Constraint> rows, int depth) {
        // On very long cells the rows say next to nothing across the wall, and the nodes must fix the whole degree.
        return FittedEquations.of(patch, rows, patch.elongation() > 20 ? 2 * patch.halfWidth() : depth);
    }

    /** Appends an equation: both arrays times a factor, and data that each have the given weight. */
    void add(double[] onUnknowns, double[] onNodes, double factor, List<Datum> summed, double weight) {
        for (Datum datum : summed) {
            data.add(datum);
            dataRows.add(left.size());
            dataWeights.add(weight);
        }
        left.add(onUnknowns);
        right.add(onNodes);
        factors.add(factor);
    }

    /** Solves for the weights of the patch's targets. */
    public GhostRule rule(Solver solver) {
        double[][] adjoints = solver.adjoints(left.size(), columns, matrix(), targets);
        return new GhostRule() {
            @Override
            public List<int[]> nodes() {
                return nodes;
            }

            @Override
            public List<Datum> data() {
                return data;
            }

            @Override
            public double[] weights(int target) {
                return weightsOf(adjoints[target]);
            }

            @Override
            public void solve(double[] inputs, double[] values) {
                double[] x = solver.solve(left.size(), columns, matrix(), rightSide(inputs));
                Arrays.setAll(values, target -> dot(targets[target], x));
            }

            @Override
            public double condition() {
                return solver.condition(left.size(), columns, equilibrated());
            }
        };
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static void addMultiple(double[] sum, double factor, double[] row) {
        for (int i = 0; i < row.length; i++) {
            sum[i] += factor * row[i];
        }
    }

    private double[] matrix() {
        double[] matrix = new double[left.size() * columns];
        for (int row = 0; row < left.size(); row++) {
            double[] equation = left.get(row);
            double factor = factors.get(row);
            System.arraycopy(equation, 0, matrix, row * columns, columns);
            for (int i = row * columns, end = factor == 1 ? i : i + columns; i < end; i++) {
                matrix[i] *= factor;
            }
        }
        return matrix;
    }

    private double[] weightsOf(double[] adjoint) {
        double[] weights = new double[nodes.size() + data.size()];
        for (int row = 0; row < adjoint.length; row++) {
            addMultiple(weights, adjoint[row] * factors.get(row), right.get(row));
        }
        for (int k = 0; k < data.size(); k++) {
            weights[nodes.size() + k] = adjoint[dataRows.get(k)] * dataWeights.get(k);
        }
        return weights;
    }

    private double[] rightSide(double[] inputs) {
        double[] b = new double[left.size()];
        Arrays.setAll(b, row -> factors.get(row) * dot(right.get(row), inputs));
        for (int k = 0; k < data.size(); k++) {
            b[dataRows.get(k)] += dataWeights.get(k) * inputs[nodes.size() + k];
        }
        return b;
    }

    /** M after Ruiz's iteration, which brings the largest entry of every row and column to one. */
    private double[] equilibrated() {
        double[] matrix = matrix();
        for (int sweep = 0; sweep < 20; sweep++) {
            double[] rowMax = new double[left.size()];
            double[] columnMax = new double[columns];
            for (int i = 0; i < matrix.length; i++) {
                rowMax[i / columns] = Math.max(rowMax[i / columns], Math.abs(matrix[i]));
                columnMax[i % columns] = Math.max(columnMax[i % columns], Math.abs(matrix[i]));
            }
            for (int i = 0; i < matrix.length; i++) {
                // A row that is rounding noise on the unknowns speaks of known nodes alone.
                double largest = rowMax[i / columns];
                matrix[i] = largest < 1e-13 ? 0 : matrix[i] / Math.sqrt(largest * columnMax[i % columns]);
            }
        }
        return matrix;
    }
}
