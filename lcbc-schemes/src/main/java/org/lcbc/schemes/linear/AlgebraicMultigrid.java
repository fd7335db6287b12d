package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Ranks;

/** One V-cycle of the classical method of Ruge and Stüben, with a Gauss-Seidel sweep each way, from this level down. Each rank coarsens and sweeps its own rows, and interpolates across the cuts, and the coarse matrices couple the ranks. The first small level is gathered on each. */
final class AlgebraicMultigrid {
    private static final int COARSEST = 150;

    /** A level that keeps more than this share of its nodes has pieces too thin to coarsen. */
    private static final double STALLED = 0.8;

    /** A coupling is strong from this share of a row's strongest. */
    private static final double STRONG = 0.25;

    /** A row whose couplings add up to less than this share of its diagonal is left to the sweeps. */
    private static final double DOMINATED = 0.4;

    /** This rank's nodes, and then those of others that its rows read. */
    final double[] x;

    final double[] b;
    private final SparseRows matrix;
    private final double[] inverses;
    private final Runnable cycle;

    AlgebraicMultigrid(DistributedRows rows) {
        matrix = rows.squared();
        Ranks ranks = rows.ranks;
        int n = rows.width;
        x = new double[n + rows.foreign.length];
        b = new double[n];
        inverses = new double[x.length];
        if (ranks.count() == 1 && n <= COARSEST) {
            int[] order = IntStream.range(0, n).toArray();
            SparseLu lu = n == 0 ? null : new SparseLu(order, () -> order, matrix::row);
            cycle = lu == null ? () -> {} : () -> lu.solve(x, b);
            return;
        }
        SparseRows strong = SparseRows.of(x.length, x.length, this::strongCouplings);
        long[] coarse = CoarseNodes.of(strong, rows);
        int kept = (int)
                Arrays.stream(coarse, 0, n).filter(address -> address >= 0).count();
        double total = ranks.sum(n);
        cycle = ranks.count() > 1 && (total < Multigrid.FEWEST_SHARED || ranks.sum(kept) > STALLED * total)
                ? gathered(rows)
                : twoGrid(rows, new DistributedRows(ranks, n, kept, interpolation(strong, coarse)));
    }

    private Runnable twoGrid(DistributedRows rows, DistributedRows interpolation) {
        int n = b.length;
        DistributedRows up = interpolation.followedBy(rows.foreign);
        SparseRows down = up.local.within(x.length, up.width).transposed();
        DistributedRows product = new DistributedRows(up, rows.local.times(up.local)).followedBy(rows.foreign);
        AlgebraicMultigrid next =
                new AlgebraicMultigrid(new DistributedRows(product, down.times(product.local)).compacted());
        Consumer<double[]> completeFine = rows.completion();
        Consumer<double[]> completeCoarse = up.completion();
        double[] residual = new double[x.length];
        double[] correction = new double[up.local.width()];
        SparseRows weights = up.local;
        return () -> {
            Arrays.fill(x, 0);
            sweep(0, n, 1);
            completeFine.accept(x);
            for (int i = 0; i < n; i++) {
                residual[i] = b[i] - matrix.dot(i, x);
            }
            completeFine.accept(residual);
            for (int i = 0; i < next.b.length; i++) {
                next.b[i] = down.dot(i, residual);
            }
            next.cycle();
            System.arraycopy(next.x, 0, correction, 0, next.b.length);
            completeCoarse.accept(correction);
            for (int i = 0; i < x.length; i++) {
                x[i] += weights.dot(i, correction);
            }
            sweep(n - 1, -1, -1);
        };
    }

    private Runnable gathered(DistributedRows rows) {
        Ranks ranks = rows.ranks;
        double[] heights = ranks.gather(b.length);
        long[] addresses = IntStream.range(0, heights.length)
                .boxed()
                .flatMapToLong(
                        rank -> IntStream.range(0, (int) heights[rank]).mapToLong(row -> Ranks.address(rank, row)))
                .toArray();
        DistributedRows.Rows fetched = rows.fetch(addresses);
        AlgebraicMultigrid all = new AlgebraicMultigrid(new DistributedRows(
                Ranks.ONE,
                addresses.length,
                addresses.length,
                (row, entries) -> fetched.row(
                        row, (column, weight) -> entries.add(Arrays.binarySearch(addresses, column), weight))));
        int first = (int) Arrays.stream(heights, 0, ranks.rank()).sum();
        return () -> {
            Arrays.fill(all.b, 0);
            System.arraycopy(b, 0, all.b, first, b.length);
            ranks.merge(all.b);
            all.cycle();
            System.arraycopy(all.x, first, x, 0, b.length);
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
    private DistributedRows.Rows interpolation(SparseRows strong, long[] coarse) {
        int[] marks = new int[x.length];
        Arrays.fill(marks, -1);
        double[] weights = new double[coarse.length];
        return (row, entries) -> {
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
        };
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
