package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.discrete.Workers;
import org.lcbc.schemes.kernel.RowArithmetic;
import org.lcbc.schemes.kernel.RowSum;
import org.lcbc.schemes.kernel.Rows;

/**
 * The smoother: A = (D + L) D^-1 (D + U) on the pattern of A. It smooths under anisotropy, skew and advection alike. A
 * share of the dropped fill goes to the diagonal, without which strong anisotropy would defeat it. Couplings across a periodic seam are left out.
 *
 * <p>Among ranks, waiting for the recurrences of the pieces before would leave all but one idle. So all run theirs at once,
 * exchange their rims and run them again, until what comes from further away no longer matters. If that takes too long,
 * couplings across the cuts are left out too.
 */
final class IncompleteLu {
    private static final double COMPENSATION = 0.3;

    /** The recurrences are repeated until no value on a rim moves by this share, but at most so often. */
    private static final double SETTLED = 0.1;

    private static final int MOST_ROUNDS = 8;

    private static final Pipeline.Piece NOTHING = (start, length) -> {};

    private final CompactMatrix matrix;
    private final RowArithmetic arithmetic;

    /** The entries of L and U, each row divided by its pivot, and at the centre the pivot's inverse. */
    private final CompactMatrix factors;

    private final RowSum forward;
    private final RowSum backward;
    private final RowSum product;
    private final Pipeline pipeline;

    /** The residual, and then the correction. It is zero outside the unknowns. */
    private final double[] y;

    /** The same array, unless the recurrences are repeated: then each reads one and writes the other. */
    private final double[] source;

    private final int rounds;

    IncompleteLu(CompactMatrix matrix, RowArithmetic arithmetic, Workers workers) {
        this.matrix = matrix;
        this.arithmetic = arithmetic;
        y = new double[matrix.grid.size()];
        pipeline = new Pipeline(matrix.box, matrix.grid, workers);
        int[] used = matrix.used();
        product = matrix.product(used);
        int centre = matrix.centre;
        factors = new CompactMatrix(matrix.grid, matrix.box, Ranks.ONE);
        factorise(used);

        forward =
                factors.product(Arrays.stream(used).filter(s -> s < centre - 1).toArray());
        backward =
                factors.product(Arrays.stream(used).filter(s -> s > centre + 1).toArray());
        rounds = matrix.ranks.count() > 1 ? factoriseAcrossCuts(used) : 1;
        source = rounds > 1 ? new double[y.length] : y;
    }

    /** Returns the number of rounds after which a further one changes little in the forward recurrence of a constant. */
    private int factoriseAcrossCuts(int[] used) {
        double[] ones = new double[y.length];
        Arrays.fill(ones, 1);
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            recur(false, ones, y, NOTHING, NOTHING);
            double[] before = y.clone();
            matrix.ranks.exchange(matrix.grid, y);
            if (round > 2
                    && !matrix.ranks.any(IntStream.range(0, y.length)
                            .anyMatch(i -> Math.abs(y[i] - before[i]) > SETTLED * Math.abs(y[i])))) {
                return round - 1;
            }
            Arrays.stream(used)
                    .filter(s -> s > matrix.centre)
                    .forEach(s -> matrix.ranks.exchange(matrix.grid, factors.entries(s)));
            factorise(used);
        }
        Arrays.fill(y, 0);
        Arrays.stream(used).forEach(s -> Arrays.fill(factors.entries(s), 0));
        factorise(used);
        return 1;
    }

    /** Runs one recurrence in all rounds, with work on each piece of a row before the first and after the last. */
    private void settle(boolean back, double[] from, double[] to, Pipeline.Piece before, Pipeline.Piece after) {
        if (rounds > 1) {
            Arrays.fill(to, 0);
        }
        for (int round = 1; round <= rounds; round++) {
            recur(back, from, to, round == 1 ? before : NOTHING, round == rounds ? after : NOTHING);
            if (round < rounds) {
                matrix.ranks.exchange(matrix.grid, to);
            }
        }
    }

    private void recur(boolean back, double[] from, double[] to, Pipeline.Piece before, Pipeline.Piece after) {
        Rows others = bind(back ? backward : forward, to, from);
        double[] along = factors.entries(matrix.centre + (back ? 1 : -1));
        pipeline.run(back, (start, length) -> {
            before.run(start, length);
            others.evaluate(start, length, to, start);
            if (back) {
                recurBackward(to, along, start, start + length);
            } else {
                recurForward(to, along, start, start + length);
            }
            after.run(start, length);
        });
    }

    private void factorise(int[] used) {
        int count = used.length;
        int pivot = Arrays.binarySearch(used, matrix.centre);
        double[][] a = new double[count][];
        double[][] f = new double[count][];
        Arrays.setAll(a, k -> matrix.entries(used[k]));
        Arrays.setAll(f, k -> factors.entries(used[k]));
        int[][] sum = new int[count][count];
        for (int l = 0; l < pivot; l++) {
            for (int u = pivot + 1; u < count; u++) {
                int[] direction = matrix.directions.point(used[l]);
                for (int axis = 0; axis < direction.length; axis++) {
                    direction[axis] += CompactMatrix.component(used[u], axis);
                }
                sum[l][u] = Arrays.binarySearch(used, matrix.directions.number(direction));
            }
        }
        pipeline.run(false, (start, length) -> {
            double[] w = new double[count];
            for (int i = start; i < start + length; i++) {
                for (int k = 0; k < count; k++) {
                    w[k] = a[k][i];
                }
                for (int l = 0; l < pivot; l++) {
                    int j = i + matrix.offsets[used[l]];
                    for (int u = pivot + 1; u < count; u++) {
                        double fill = w[l] * f[u][j];
                        if (sum[l][u] >= 0) {
                            w[sum[l][u]] -= fill;
                        } else {
                            w[pivot] += COMPENSATION * Math.abs(fill);
                        }
                    }
                }
                double inverse = 1 / w[pivot];
                for (int k = 0; k < count; k++) {
                    f[k][i] = k == pivot ? inverse : w[k] * inverse;
                }
            }
        });
    }

    /** Corrects x towards the solution for b. Other rows enter as vectors, and the row itself by recurrence. */
    void smooth(double[] x, double[] b) {
        matrix.wrap(x);
        Rows residual = bind(product, x, b);
        double[] inverse = factors.entries(matrix.centre);
        Pipeline.Piece scaled = (start, length) -> {
            residual.evaluate(start, length, source, start);
            multiply(source, inverse, start, start + length);
        };
        settle(false, source, y, scaled, NOTHING);
        settle(true, y, source, NOTHING, (start, length) -> add(x, source, start, start + length));
    }

    private Rows bind(RowSum sum, double[] u, double[] from) {
        return arithmetic.bind(sum, Rows.Operands.of(u, -1, new Sum().add(1, from)), matrix.box, matrix.grid);
    }

    /** y[i] -= w[i] y[i - 1]. Two points are taken at once, which halves the chain of operations that wait for each other. */
    private static void recurForward(double[] y, double[] w, int from, int to) {
        double last = y[from - 1];
        int i = from;
        for (; i + 1 < to; i += 2) {
            double own = y[i];
            y[i] = own - w[i] * last;
            last = (y[i + 1] - w[i + 1] * own) + w[i + 1] * w[i] * last;
            y[i + 1] = last;
        }
        if (i < to) {
            y[i] -= w[i] * last;
        }
    }

    private static void recurBackward(double[] y, double[] w, int from, int to) {
        double last = y[to];
        int i = to - 1;
        for (; i > from; i -= 2) {
            double own = y[i];
            y[i] = own - w[i] * last;
            last = (y[i - 1] - w[i - 1] * own) + w[i - 1] * w[i] * last;
            y[i - 1] = last;
        }
        if (i == from) {
            y[i] -= w[i] * last;
        }
    }

    private static void multiply(double[] y, double[] factor, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] *= factor[i];
        }
    }

    private static void add(double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] += y[i];
        }
    }
}
