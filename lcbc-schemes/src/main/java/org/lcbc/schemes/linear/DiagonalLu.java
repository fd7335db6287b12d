package org.lcbc.schemes.linear;

import java.util.Optional;

/** The LU factors of a small matrix on a known {@link Elimination}. With no pivot to search for, they take a fraction of the time. */
final class DiagonalLu implements SparseLu.Factors {
    /** No update of a row, whose largest entry was 1, may exceed this. So at most three digits are lost. */
    private static final double MOST_GROWTH = 1000;

    private final Elimination pattern;
    private final double[] values;
    private final double[] work;

    private DiagonalLu(Elimination pattern) {
        this.pattern = pattern;
        values = new double[pattern.columns.length];
        work = new double[pattern.order.length];
    }

    /** Of a matrix whose rows have a largest entry of one; empty if a pivot on the diagonal is too small. */
    static Optional<SparseLu.Factors> of(SparseRows matrix, Elimination pattern) {
        DiagonalLu lu = new DiagonalLu(pattern);
        double[] largest = new double[matrix.height()];
        for (int row = 0; row < largest.length; row++) {
            if (!lu.eliminate(matrix, row, largest)) {
                return Optional.empty();
            }
        }
        return Optional.of(lu);
    }

    /** Finds a row of both factors, with the inverse of its pivot, and the largest entry of its upper part. */
    private boolean eliminate(SparseRows matrix, int row, double[] largest) {
        int[] columns = pattern.columns;
        int given = pattern.order[row];
        for (int k = matrix.starts[given]; k < matrix.starts[given + 1]; k++) {
            work[pattern.position[matrix.columns[k]]] = matrix.values[k];
        }
        int pivot = pattern.pivots[row];
        for (int k = pattern.starts[row]; k < pivot; k++) {
            int earlier = columns[k];
            double multiple = work[earlier] * values[pattern.pivots[earlier]];
            if (!(Math.abs(multiple) * largest[earlier] <= MOST_GROWTH)) {
                return false;
            }
            work[earlier] = 0;
            values[k] = multiple;
            subtract(multiple, pattern.pivots[earlier] + 1, pattern.starts[earlier + 1]);
        }
        double size = 0;
        for (int k = pivot; k < pattern.starts[row + 1]; k++) {
            values[k] = work[columns[k]];
            work[columns[k]] = 0;
            size = Math.abs(values[k]) > size ? Math.abs(values[k]) : size;
        }
        largest[row] = size;
        values[pivot] = 1 / values[pivot];
        return Double.isFinite(values[pivot]);
    }

    private void subtract(double multiple, int from, int to) {
        int[] columns = pattern.columns;
        double[] row = work;
        double[] upper = values;
        for (int k = from; k < to; k++) {
            row[columns[k]] -= multiple * upper[k];
        }
    }

    @Override
    public void solve(double[] x) {
        int[] order = pattern.order;
        for (int row = 0; row < order.length; row++) {
            work[row] = x[order[row]] - dot(pattern.starts[row], pattern.pivots[row]);
        }
        for (int row = order.length - 1; row >= 0; row--) {
            int pivot = pattern.pivots[row];
            work[row] = (work[row] - dot(pivot + 1, pattern.starts[row + 1])) * values[pivot];
            x[order[row]] = work[row];
        }
    }

    /** In four sums, which the processor takes side by side. */
    private double dot(int from, int to) {
        int[] columns = pattern.columns;
        double[] factors = values;
        double[] x = work;
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = from;
        for (; k + 3 < to; k += 4) {
            a += factors[k] * x[columns[k]];
            b += factors[k + 1] * x[columns[k + 1]];
            c += factors[k + 2] * x[columns[k + 2]];
            d += factors[k + 3] * x[columns[k + 3]];
        }
        for (; k < to; k++) {
            a += factors[k] * x[columns[k]];
        }
        return (a + b) + (c + d);
    }
}
