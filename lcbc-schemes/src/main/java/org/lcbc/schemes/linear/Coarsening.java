package org.lcbc.schemes.linear;

import java.util.Arrays;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;

/**
 * Halves the cells along one axis: linear interpolation P, restriction by its transpose, and the matrix P^T A P. If the
 * count is odd, one cell stays unpaired, the widest that can, so any count works.
 */
final class Coarsening {
    private final int axis;
    private final Grid fine;
    private final Box fineBox;
    final Grid coarse;
    private final Box coarseBox;

    /** The coordinates of the coarse nodes along the axis. */
    final double[] positions;

    /** For the fine indices from -1 on: the coarse node at or below each, and the weights of it and the next. */
    private final int[] parent;

    private final double[][] weight;

    Coarsening(CompactMatrix matrix, int axis, double[] finePositions) {
        this.axis = axis;
        fine = matrix.grid;
        fineBox = matrix.box;
        int n = fine.cells(axis);
        int single = n % 2 == 0 ? -1 : 0;
        for (int i = 2; n % 2 == 1 && i < n; i += 2) {
            if (finePositions[i + 1] - finePositions[i] > finePositions[single + 1] - finePositions[single]) {
                single = i;
            }
        }
        int[] cells = CompactMatrix.cells(fine);
        int m = (n + 1) / 2;
        cells[axis] = m;
        coarse = CompactMatrix.gridLike(fine, cells);
        coarseBox = fineBox.with(axis, fineBox.low(axis), fineBox.high(axis) - n + m);
        positions = new double[m + 1];
        parent = new int[n + 3];
        weight = new double[2][n + 3];
        for (int i = 0, c = 0; i <= n; i++, c++) {
            positions[c] = finePositions[i];
            link(i, c, 0);
            if (i < n && i != single) {
                i++;
                link(i, c, (finePositions[i] - positions[c]) / (finePositions[i + 1] - positions[c]));
            }
        }
        if (fine.isPeriodic(axis)) {
            link(-1, parent[n] - m, weight[1][n]);
        }
    }

    private void link(int i, int c, double fraction) {
        parent[i + 1] = c;
        for (int side = 0; side < 2; side++) {
            boolean unknown =
                    fine.isPeriodic(axis) || (c + side >= coarseBox.low(axis) && c + side <= coarseBox.high(axis));
            weight[side][i + 1] = !unknown ? 0 : side == 0 ? 1 - fraction : fraction;
        }
    }

    private int place(int c) {
        return (fine.isPeriodic(axis) && c == coarse.cells(axis) ? 0 : c) + 1;
    }

    /** to = P^T from. */
    void restrict(double[] from, double[] to) {
        Arrays.fill(to, 0);
        transfer(from, to, weight, true);
    }

    /** to += P from. */
    void prolong(double[] from, double[] to) {
        transfer(to, from, weight, false);
    }

    /** Adds between a fine and a coarse array, one way or the other, with the weight of each fine node's parents. */
    private void transfer(double[] f, double[] c, double[][] weights, boolean down) {
        int inner = fine.stride(axis);
        int blocks = f.length / fine.stride(axis + 1);
        for (int block = 0; block < blocks; block++) {
            int fineStart = block * fine.stride(axis + 1);
            int coarseStart = block * coarse.stride(axis + 1);
            for (int side = 0; side < 2; side++) {
                double[] w = weights[side];
                for (int i = fineBox.low(axis) + 1; i <= fineBox.high(axis) + 1; i++) {
                    if (w[i] == 0) {
                        continue;
                    }
                    int a = fineStart + i * inner;
                    int b = coarseStart + place(parent[i] + side) * inner;
                    if (down) {
                        addMultiple(c, b, w[i], f, a, inner);
                    } else {
                        addMultiple(f, a, w[i], c, b, inner);
                    }
                }
            }
        }
    }

    private static void addMultiple(double[] sum, int to, double factor, double[] x, int from, int count) {
        if (count == 1) {
            sum[to] += factor * x[from];
            return;
        }
        for (int k = 0; k < count; k++) {
            sum[to + k] += factor * x[from + k];
        }
    }

    /** P^T A P. Each fine direction feeds each coarse one by a restriction with weights of its own. */
    CompactMatrix galerkin(CompactMatrix matrix) {
        CompactMatrix result = new CompactMatrix(coarse, coarseBox);
        for (int s : matrix.used()) {
            int offset = CompactMatrix.component(s, axis);
            for (int target = -1; target <= 1; target++) {
                double[][] product = new double[2][parent.length];
                for (int i = fineBox.low(axis) + 1; i <= fineBox.high(axis) + 1; i++) {
                    for (int side = 0; side < 2; side++) {
                        int other = parent[i] + side + target - parent[i + offset];
                        if (other == 0 || other == 1) {
                            product[side][i] = weight[side][i] * weight[other][i + offset];
                        }
                    }
                }
                transfer(
                        matrix.entries(s),
                        result.entries(s + (target - offset) * CompactMatrix.step(axis)),
                        product,
                        true);
            }
        }
        return result;
    }
}
