package org.lcbc.schemes.linear;

import java.util.Arrays;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.discrete.Workers;
import org.lcbc.schemes.kernel.RowArithmetic;
import org.lcbc.schemes.kernel.RowSum;
import org.lcbc.schemes.kernel.Rows;

/**
 * The smoother: A = (D + L) D^-1 (D + U) on the pattern of A. It smooths under anisotropy, skew and advection alike. A
 * share of the dropped fill goes to the diagonal, without which strong anisotropy would defeat it. Couplings across a periodic seam or a cut are left out.
 */
final class IncompleteLu {
    private static final double COMPENSATION = 0.3;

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
        Rows earlier = bind(forward, y, y);
        Rows later = bind(backward, y, y);
        double[] inverse = factors.entries(matrix.centre);
        double[] west = factors.entries(matrix.centre - 1);
        double[] east = factors.entries(matrix.centre + 1);
        pipeline.run(false, (start, length) -> {
            residual.evaluate(start, length, y, start);
            multiply(y, inverse, start, start + length);
            earlier.evaluate(start, length, y, start);
            recurForward(y, west, start, start + length);
        });
        pipeline.run(true, (start, length) -> {
            later.evaluate(start, length, y, start);
            recurBackward(y, east, start, start + length);
            add(x, y, start, start + length);
        });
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
