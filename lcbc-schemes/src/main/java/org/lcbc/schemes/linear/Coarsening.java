package org.lcbc.schemes.linear;

import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Workers;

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

    private final Workers workers;
    private final Transfer restriction;
    private final Transfer prolongation;

    Coarsening(CompactMatrix matrix, int axis, double[] finePositions, Workers workers) {
        this.workers = workers;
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
        restriction = transfer(weight, true);
        prolongation = transfer(weight, false);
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
        restriction.apply(from, to, false);
    }

    /** to = P from. */
    void prolong(double[] from, double[] to) {
        prolongation.apply(from, to, false);
    }

    /** Down to the coarse grid or up from it, with the weight of each fine node's parents. */
    private Transfer transfer(double[][] weights, boolean down) {
        Transfer transfer =
                down ? new Transfer(fine, coarse, axis, workers) : new Transfer(coarse, fine, axis, workers);
        for (int i = fineBox.low(axis) + 1; i <= fineBox.high(axis) + 1; i++) {
            for (int side = 0; side < 2; side++) {
                int c = place(parent[i] + side);
                transfer.link(down ? c : i, down ? i : c, weights[side][i]);
            }
        }
        return transfer;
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
                transfer(product, true)
                        .apply(
                                matrix.entries(s),
                                result.entries(s + (target - offset) * CompactMatrix.step(axis)),
                                true);
            }
        }
        return result;
    }
}
