package org.lcbc.schemes.linear;

import java.util.Arrays;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Sum;
import org.lcbc.schemes.kernel.RowArithmetic;
import org.lcbc.schemes.kernel.RowSum;
import org.lcbc.schemes.kernel.Rows;

/**
 * The smoother: A = (D + L) D^-1 (D + U) on the pattern of A. It smooths under anisotropy, skew and advection alike. A
 * share of the dropped fill goes to the diagonal, without which strong anisotropy would defeat it. Couplings across a
 * periodic seam are left out.
 */
final class IncompleteLu {
    private static final double COMPENSATION = 0.3;

    private final CompactMatrix matrix;
    private final RowArithmetic arithmetic;

    /** The entries of L and U, each row divided by its pivot, and at the centre the pivot's inverse. */
    private final CompactMatrix factors;

    private final RowSum forward;
    private final RowSum backward;
    private final double[] y;

    /** Prepares to solve in place in {@code y}, which is zero outside the unknowns. */
    IncompleteLu(CompactMatrix matrix, double[] y, RowArithmetic arithmetic) {
        this.matrix = matrix;
        this.arithmetic = arithmetic;
        this.y = y;
        int[] used = matrix.used();
        int centre = matrix.centre;
        factors = new CompactMatrix(matrix.grid, matrix.box);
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
        Box box = matrix.box;
        double[] w = new double[count];
        for (int row = 0; row < box.rows(); row++) {
            for (int i = box.rowStart(row, matrix.grid), end = i + box.length(0); i < end; i++) {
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
        }
    }

    /** Solves in place, and adds the result to x. Earlier rows enter as vectors, and the row itself by recurrence. */
    void correct(double[] x) {
        Box box = matrix.box;
        int length = box.length(0);
        Rows.Operands operands = Rows.Operands.of(y, -1, new Sum().add(1, y));
        Rows earlier = arithmetic.bind(forward, operands, box, matrix.grid);
        Rows later = arithmetic.bind(backward, operands, box, matrix.grid);
        double[] inverse = factors.entries(matrix.centre);
        double[] west = factors.entries(matrix.centre - 1);
        double[] east = factors.entries(matrix.centre + 1);
        for (int row = 0; row < box.rows(); row++) {
            int start = box.rowStart(row, matrix.grid);
            for (int i = start; i < start + length; i++) {
                y[i] *= inverse[i];
            }
            earlier.evaluate(start, length, y, start);
            double last = 0;
            for (int i = start; i < start + length; i++) {
                last = y[i] - west[i] * last;
                y[i] = last;
            }
        }
        for (int row = box.rows() - 1; row >= 0; row--) {
            int start = box.rowStart(row, matrix.grid);
            later.evaluate(start, length, y, start);
            double last = 0;
            for (int i = start + length - 1; i >= start; i--) {
                last = y[i] - east[i] * last;
                y[i] = last;
                x[i] += last;
            }
        }
    }
}
