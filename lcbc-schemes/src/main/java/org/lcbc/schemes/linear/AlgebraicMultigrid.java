package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Ranks;

/** One V-cycle of the classical method of Ruge and Stüben, with a Gauss-Seidel sweep each way, from this level down. Each rank coarsens, interpolates and sweeps its own rows, and the coarse matrices couple the ranks. The first small level is gathered on each. */
final class AlgebraicMultigrid {
    private static final int COARSEST = 150;

    /** On fewer rows, the messages of a level would take longer than all its arithmetic. */
    private static final int FEWEST_SHARED = 4000;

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

    /** The nodes that depend strongly on another rank. */
    private final BitSet bordering = new BitSet();

    AlgebraicMultigrid(DistributedRows rows) {
        matrix = rows.local;
        Ranks ranks = rows.ranks;
        int n = matrix.height();
        x = new double[n + rows.foreign.length];
        b = new double[n];
        inverses = new double[n];
        if (ranks.count() == 1 && n <= COARSEST) {
            int[] order = IntStream.range(0, n).toArray();
            SparseLu lu = n == 0 ? null : new SparseLu(order, order, matrix::row);
            cycle = lu == null ? () -> {} : () -> lu.solve(x, b);
            return;
        }
        SparseRows strong = SparseRows.of(n, n, this::strongCouplings);
        SparseRows up = interpolation(strong, CoarseNodes.of(strong, bordering));
        double total = ranks.sum(n);
        cycle = ranks.count() > 1 && (total < FEWEST_SHARED || ranks.sum(up.width()) > STALLED * total)
                ? gathered(rows)
                : twoGrid(rows, up);
    }

    private Runnable twoGrid(DistributedRows rows, SparseRows up) {
        int n = b.length;
        DistributedRows own = new DistributedRows(
                rows.ranks,
                n,
                up.width(),
                (row, entries) ->
                        up.row(row, (column, weight) -> entries.add(Ranks.address(rows.ranks.rank(), column), weight)));
        DistributedRows.Rows others = own.fetch(rows.foreign);
        DistributedRows wide = rows.foreign.length == 0
                ? own
                : new DistributedRows(rows.ranks, x.length, up.width(), (row, entries) -> {
                    if (row < n) {
                        own.row(row, entries);
                    } else {
                        others.row(row - n, entries);
                    }
                });
        SparseRows down = up.transposed();
        AlgebraicMultigrid next =
                new AlgebraicMultigrid(new DistributedRows(wide, down.times(matrix.times(wide.local))));
        UnaryOperator<double[]> reader = rows.ranks.reader(rows.foreign);
        Runnable exchange = () -> System.arraycopy(reader.apply(x), 0, x, n, x.length - n);
        double[] residual = new double[n];
        return () -> {
            Arrays.fill(x, 0);
            sweep(0, n, 1);
            exchange.run();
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
            exchange.run();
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
                if (matrix.columns[k] < b.length) {
                    entries.add(matrix.columns[k], matrix.values[k]);
                } else {
                    bordering.set(row);
                }
            }
        }
    }

    /** A strong fine neighbour is shared out among the coarse ones, and a weak or another rank's neighbour counts as the node itself. */
    private SparseRows interpolation(SparseRows strong, int[] coarse) {
        int[] marks = new int[x.length];
        Arrays.fill(marks, -1);
        double[] weights = new double[coarse.length];
        return SparseRows.of(coarse.length, Arrays.stream(coarse).max().orElse(-1) + 1, (row, entries) -> {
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
