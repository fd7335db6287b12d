package org.lcbc.schemes.linear;

import java.util.Optional;

/** The LU factors of a small matrix on a known {@link Elimination}. With no pivot to search for, they take a fraction of the time. */
final class DiagonalLu implements SparseLu.Factors {
    /** No update of a row, whose largest entry was 1, may exceed this. So at most three digits are lost. */
    private static final double MOST_GROWTH = 1000;

    private final Elimination pattern;
    private final double[] inverses;
    private final double[] work;
    private final double[] multiples = new double[4];

    /** Both factors have a unit diagonal. */
    private double[] lower = {};

    private double[] upper = {};

    private DiagonalLu(Elimination pattern) {
        this.pattern = pattern;
        inverses = new double[pattern.order.length];
        work = new double[2 * Integer.highestOneBit(inverses.length)];
    }

    /** Of a matrix whose rows have a largest entry of one; empty if a pivot on the diagonal is too small. */
    static Optional<SparseLu.Factors> of(SparseRows matrix, Elimination pattern) {
        DiagonalLu lu = new DiagonalLu(pattern);
        double[] values = new double[pattern.columns.length];
        double[] largest = new double[matrix.height()];
        for (int row = 0; row < largest.length; row++) {
            if (!lu.eliminate(matrix, row, values, largest)) {
                return Optional.empty();
            }
        }
        lu.lower = pattern.forward.arrange(values);
        lu.upper = pattern.backward.arrange(values);
        return Optional.of(lu);
    }

    /** Finds a row of both factors, the inverse of its pivot, and the largest entry of its upper part before that divides it. */
    private boolean eliminate(SparseRows matrix, int row, double[] values, double[] largest) {
        int[] columns = pattern.columns;
        int given = pattern.order[row];
        for (int k = matrix.starts[given]; k < matrix.starts[given + 1]; k++) {
            work[pattern.position[matrix.columns[k]]] = matrix.values[k];
        }
        int pivot = pattern.pivots[row];
        for (int k = pattern.starts[row]; k < pivot; ) {
            int first = columns[k];
            int count = pattern.alike[first] == 4 && k + 4 <= pivot ? 4 : 1;
            for (int j = 0; j < count; j++, k++) {
                int earlier = first + j;
                multiples[j] = work[earlier];
                work[earlier] = 0;
                values[k] = multiples[j] * inverses[earlier];
                if (!(Math.abs(values[k]) * largest[earlier] <= MOST_GROWTH)) {
                    return false;
                }
                int from = pattern.pivots[earlier] + 1;
                subtract(multiples[j], values, from, count == 1 ? pattern.starts[earlier + 1] : from + 3 - j);
            }
            if (count > 1) {
                subtractFour(first, values);
            }
        }
        inverses[row] = 1 / work[row];
        double size = 0;
        for (int k = pivot; k < pattern.starts[row + 1]; k++) {
            double entry = work[columns[k]];
            work[columns[k]] = 0;
            values[k] = entry * inverses[row];
            size = Math.abs(entry) > size ? Math.abs(entry) : size;
        }
        largest[row] = size;
        return Double.isFinite(inverses[row]);
    }

    private void subtract(double multiple, double[] values, int from, int to) {
        int[] columns = pattern.columns;
        double[] row = work;
        int mask = row.length - 1;
        for (int k = from; k < to; k++) {
            row[columns[k] & mask] -= multiple * values[k];
        }
    }

    /** The same for four rows of a supernode at once, beyond the last of their pivots. */
    private void subtractFour(int first, double[] values) {
        int[] columns = pattern.columns;
        double[] row = work;
        int mask = row.length - 1;
        int end = pattern.starts[first + 4];
        int one = pattern.starts[first + 1] - end;
        int two = pattern.starts[first + 2] - end;
        int three = pattern.starts[first + 3] - end;
        double a = multiples[0];
        double b = multiples[1];
        double c = multiples[2];
        double d = multiples[3];
        for (int k = pattern.pivots[first + 3] + 1; k < end; k++) {
            row[columns[k] & mask] -=
                    (a * values[k + one] + b * values[k + two]) + (c * values[k + three] + d * values[k]);
        }
    }

    @Override
    public void solve(double[] x) {
        int[] order = pattern.order;
        for (int row = 0; row < order.length; row++) {
            work[row] = x[order[row]];
        }
        pattern.forward.solve(lower, work);
        for (int row = 0; row < order.length; row++) {
            work[row] *= inverses[row];
        }
        pattern.backward.solve(upper, work);
        for (int row = 0; row < order.length; row++) {
            x[order[row]] = work[row];
        }
    }
}
