package org.lcbc.schemes.linear;

import java.util.Optional;

/** The LU factors of a small matrix on a known {@link Elimination}. With no pivot to search for, they take a fraction of the time. */
final class DiagonalLu implements SparseLu.Factors {
    /** No update of a row, whose largest entry was 1, may exceed this. So at most three digits are lost. */
    private static final double MOST_GROWTH = 1000;

    private final Elimination pattern;
    private final double[] inverses;
    private final double[] work;

    /** Whether no update has been too large so far. */
    private boolean sound = true;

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
            int count = Math.min(pattern.alike[first], pivot - k);
            double a = take(first, 0, k, values, largest);
            if (count == 1) {
                subtract(a, first, values);
            } else {
                int one = pattern.pivots[first];
                int two = pattern.pivots[first + 1];
                double b = take(first + 1, a * values[one + 1], k + 1, values, largest);
                if (count < 4) {
                    subtractTwo(a, b, first, values);
                    count = 2;
                } else {
                    double c = take(first + 2, a * values[one + 2] + b * values[two + 1], k + 2, values, largest);
                    double d = take(
                            first + 3,
                            a * values[one + 3] + b * values[two + 2] + c * values[pattern.pivots[first + 2] + 1],
                            k + 3,
                            values,
                            largest);
                    subtractFour(a, b, c, d, first, values);
                }
            }
            k += count;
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
        return sound && Double.isFinite(inverses[row]);
    }

    /** Moves the entry in the column of an earlier row, less a change, to its place in the lower factor. Returns the multiple of that row to subtract. */
    private double take(int earlier, double change, int place, double[] values, double[] largest) {
        double multiple = work[earlier] - change;
        work[earlier] = 0;
        values[place] = multiple * inverses[earlier];
        sound &= Math.abs(values[place]) * largest[earlier] <= MOST_GROWTH;
        return multiple;
    }

    private void subtract(double a, int first, double[] values) {
        int[] columns = pattern.columns;
        double[] row = work;
        int mask = row.length - 1;
        for (int k = pattern.pivots[first] + 1, end = pattern.starts[first + 1]; k < end; k++) {
            row[columns[k] & mask] -= a * values[k];
        }
    }

    /** The same for two rows of a supernode at once, beyond the last of their pivots. */
    private void subtractTwo(double a, double b, int first, double[] values) {
        int[] columns = pattern.columns;
        double[] row = work;
        int mask = row.length - 1;
        int end = pattern.starts[first + 2];
        int one = pattern.starts[first + 1] - end;
        for (int k = pattern.pivots[first + 1] + 1; k < end; k++) {
            row[columns[k] & mask] -= a * values[k + one] + b * values[k];
        }
    }

    private void subtractFour(double a, double b, double c, double d, int first, double[] values) {
        int[] columns = pattern.columns;
        double[] row = work;
        int mask = row.length - 1;
        int end = pattern.starts[first + 4];
        int one = pattern.starts[first + 1] - end;
        int two = pattern.starts[first + 2] - end;
        int three = pattern.starts[first + 3] - end;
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
