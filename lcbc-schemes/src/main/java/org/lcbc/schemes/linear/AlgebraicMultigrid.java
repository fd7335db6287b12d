package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Kernel;

/** One V-cycle of the classical method of Ruge and Stüben, with a Gauss-Seidel sweep each way, from this level down. */
final class AlgebraicMultigrid {
    private static final int COARSEST = 150;

    /** A coupling is strong from this share of a row's strongest. */
    private static final double STRONG = 0.25;

    /** A row whose couplings add up to less than this share of its diagonal is left to the sweeps. */
    private static final double DOMINATED = 0.4;

    final double[] x;
    final double[] b;
    private final SparseRows matrix;
    private final double[] inverses;
    private final Runnable cycle;

    AlgebraicMultigrid(SparseRows matrix) {
        this.matrix = matrix;
        int n = matrix.height();
        x = new double[n];
        b = new double[n];
        inverses = new double[n];
        if (n <= COARSEST) {
            int[] order = IntStream.range(0, n).toArray();
            SparseLu lu = n == 0 ? null : new SparseLu(order, order, matrix::row);
            cycle = lu == null ? () -> {} : () -> lu.solve(x, b);
            return;
        }
        SparseRows strong = SparseRows.of(n, n, this::strongCouplings);
        SparseRows up = interpolation(strong, CoarseNodes.of(strong));
        SparseRows down = up.transposed();
        AlgebraicMultigrid next = new AlgebraicMultigrid(down.times(matrix.times(up)));
        double[] residual = new double[n];
        cycle = () -> {
            Arrays.fill(x, 0);
            sweep(0, n, 1);
            for (int i = 0; i < n; i++) {
                residual[i] = b[i] - matrix.dot(i, x);
            }
            for (int i = 0; i < next.b.length; i++) {
                next.b[i] = down.dot(i, residual);
            }
            next.cycle();
            for (int i = 0; i < n; i++) {
                x[i] += up.dot(i, next.x);
            }
            sweep(n - 1, -1, -1);
        };
    }

    /** Overwrites x, given b. */
    void cycle() {
        cycle.run();
    }

    private void sweep(int from, int to, int step) {
        for (int i = from; i != to; i += step) {
            x[i] += inverses[i] * (b[i] - matrix.dot(i, x));
        }
    }

    /** Also notes the diagonal. */
    private void strongCouplings(int row, Kernel.Entries entries) {
        double strongest = 0;
        double sum = 0;
        for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
            if (matrix.columns[k] == row) {
                inverses[row] = 1 / matrix.values[k];
            } else {
                strongest = Math.max(strongest, -matrix.values[k]);
                sum += Math.abs(matrix.values[k]);
            }
        }
        for (int k = matrix.starts[row]; k < matrix.starts[row + 1] && sum * inverses[row] > DOMINATED; k++) {
            if (-matrix.values[k] > STRONG * strongest) {
                entries.add(matrix.columns[k], matrix.values[k]);
            }
        }
    }

    /** A strong fine neighbour is shared out among the coarse ones, and a weak neighbour counts as the node itself. */
    private SparseRows interpolation(SparseRows strong, int[] coarse) {
        int[] marks = new int[coarse.length];
        Arrays.fill(marks, -1);
        double[] weights = new double[coarse.length];
        return SparseRows.of(coarse.length, Arrays.stream(coarse).max().orElseThrow() + 1, (row, entries) -> {
            if (coarse[row] >= 0) {
                entries.add(coarse[row], 1);
                return;
            }
            strong.row(row, (j, value) -> {
                marks[j] = row;
                weights[j] = value;
            });
            IntPredicate source = j -> marks[j] == row && coarse[j] >= 0;
            double diagonal = 0;
            for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
                int j = matrix.columns[k];
                if (marks[j] != row || (coarse[j] < 0 && !shareOut(j, matrix.values[k], source, weights))) {
                    diagonal += matrix.values[k];
                }
            }
            double scale = -1 / Math.max(diagonal, STRONG / inverses[row]);
            strong.row(row, (j, value) -> {
                if (coarse[j] >= 0) {
                    entries.add(coarse[j], scale * weights[j]);
                }
            });
        });
    }

    private boolean shareOut(int node, double coupling, IntPredicate source, double[] weights) {
        double sum = 0;
        for (int k = matrix.starts[node]; k < matrix.starts[node + 1]; k++) {
            sum += matrix.values[k] < 0 && source.test(matrix.columns[k]) ? matrix.values[k] : 0;
        }
        for (int k = matrix.starts[node]; sum < 0 && k < matrix.starts[node + 1]; k++) {
            if (matrix.values[k] < 0 && source.test(matrix.columns[k])) {
                weights[matrix.columns[k]] += coupling * matrix.values[k] / sum;
            }
        }
        return sum < 0;
    }
}
