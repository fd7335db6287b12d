package org.lcbc.schemes.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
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

    /** Among slabs, the first round is tried on only so many layers before each cut. */
    private static final int RIM = 8;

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

    private Rounds rounds;

    /** How often a recurrence is run, and the unknowns that all runs but the last cover, going forward and going back. */
    private record Rounds(int count, Pipeline forward, Pipeline backward, Box behind, double[] saved) {
        static Rounds of(int count, Box forward, Box backward, Grid grid, Workers workers) {
            return new Rounds(
                    count,
                    new Pipeline(forward, grid, workers),
                    new Pipeline(backward, grid, workers),
                    backward,
                    new double[count > 1 ? backward.size() : 0]);
        }
    }

    IncompleteLu(CompactMatrix matrix, RowArithmetic arithmetic, Workers workers) {
        this.matrix = matrix;
        this.arithmetic = arithmetic;
        y = new double[matrix.grid.size()];
        Box box = matrix.box;
        pipeline = new Pipeline(box, matrix.grid, workers);
        int[] used = matrix.used();
        product = matrix.product(used);
        int centre = matrix.centre;
        factors = new CompactMatrix(matrix.grid, box, Ranks.ONE);
        forward =
                factors.product(Arrays.stream(used).filter(s -> s < centre - 1).toArray());
        backward =
                factors.product(Arrays.stream(used).filter(s -> s > centre + 1).toArray());
        rounds = Rounds.of(1, box, box, matrix.grid, workers);
        if (matrix.ranks.count() == 1 || !factoriseAcrossCuts(used, workers)) {
            factorise(used, pipeline);
        }
    }

    /** Chooses the cheapest rounds that settle, if any do. */
    private boolean factoriseAcrossCuts(int[] used, Workers workers) {
        Box box = matrix.box;
        int last = matrix.grid.dimension() - 1;
        int rim = IntStream.range(0, last).anyMatch(matrix.grid::isCut)
                ? box.length(last)
                : Math.min(RIM, box.length(last));
        rounds = Rounds.of(
                2,
                box.with(last, box.high(last) + 1 - rim, box.high(last)),
                box.with(last, box.low(last), box.low(last) + rim - 1),
                matrix.grid,
                workers);
        factorise(used, rounds.forward);
        for (int count = 2; count <= MOST_ROUNDS + 1; rounds = Rounds.of(count++, box, box, matrix.grid, workers)) {
            Arrays.stream(used)
                    .filter(s -> s > matrix.centre)
                    .forEach(s -> matrix.ranks.exchange(matrix.grid, factors.entries(s)));
            factorise(used, pipeline);
            if (settles()) {
                return true;
            }
        }
        rounds = Rounds.of(1, box, box, matrix.grid, workers);
        Arrays.fill(y, 0);
        Arrays.stream(used).forEach(s -> Arrays.fill(factors.entries(s), 0));
        return false;
    }

    /** Whether a further round changes little in the forward recurrence of a constant. */
    private boolean settles() {
        Pipeline.Piece ones = (start, length) -> Arrays.fill(y, start, start + length, 1);
        Pipeline.Piece step = forwardStep(ones);
        goForward(step);
        matrix.ranks.exchange(matrix.grid, y);
        double[] before = y.clone();
        pipeline.run(false, step);
        return !matrix.ranks.any(
                IntStream.range(0, y.length).anyMatch(i -> Math.abs(y[i] - before[i]) > SETTLED * Math.abs(y[i])));
    }

    private void factorise(int[] used, Pipeline rows) {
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
        rows.run(false, (start, length) -> {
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
        goForward(forwardStep((start, length) -> {
            residual.evaluate(start, length, y, start);
            multiply(y, inverse, start, start + length);
        }));
        Rows later = bind(backward, y, y);
        double[] east = factors.entries(matrix.centre + 1);
        Pipeline.Piece step = (start, length) -> {
            later.evaluate(start, length, y, start);
            recurBackward(y, east, start, start + length);
        };
        for (int round = 1; round < rounds.count; round++) {
            keep(true);
            rounds.backward.run(true, step);
            matrix.ranks.exchange(matrix.grid, y);
            keep(false);
        }
        pipeline.run(true, (start, length) -> {
            step.run(start, length);
            add(x, y, start, start + length);
        });
    }

    private Pipeline.Piece forwardStep(Pipeline.Piece rightSide) {
        Rows earlier = bind(forward, y, y);
        double[] west = factors.entries(matrix.centre - 1);
        return (start, length) -> {
            rightSide.run(start, length);
            earlier.evaluate(start, length, y, start);
            recurForward(y, west, start, start + length);
        };
    }

    private void goForward(Pipeline.Piece step) {
        if (rounds.count > 1) {
            Arrays.fill(y, 0);
        }
        for (int round = 1; round < rounds.count; round++) {
            rounds.forward.run(false, step);
            matrix.ranks.exchange(matrix.grid, y);
        }
        pipeline.run(false, step);
    }

    /** Saves or restores what an early backward round overwrites. */
    private void keep(boolean save) {
        Box box = rounds.behind;
        for (int row = 0, length = box.length(0); row < box.rows(); row++) {
            int start = box.rowStart(row, matrix.grid);
            System.arraycopy(
                    save ? y : rounds.saved,
                    save ? start : row * length,
                    save ? rounds.saved : y,
                    save ? row * length : start,
                    length);
        }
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
