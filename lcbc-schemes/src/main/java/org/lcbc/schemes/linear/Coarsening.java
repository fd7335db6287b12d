package org.lcbc.schemes.linear;

import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;

/**
 * Halves the cells along one axis: linear interpolation P, restriction by its transpose, and the matrix P^T A P. If the
 * count is odd, one cell stays unpaired, the widest that can, so any count works. A coarse node stays on the rank that holds it.
 */
final class Coarsening {
    /** The number of fine indices below 0 that have parents. */
    private static final int BEFORE = 2;

    private final int axis;
    private final Ranks ranks;
    private final Grid fine;
    private final Box fineBox;

    /** The fine nodes that restriction reads. */
    private final Box feeding;

    final Grid coarse;
    private final Box coarseBox;

    /** The first and last coarse unknown of all ranks. */
    private final int lowest;

    private final int highest;

    /** The coordinates of the coarse nodes along the axis. */
    final double[] positions;

    /** For the fine indices from -2 on: the coarse node at or below each, and the weights of it and the next. */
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
        ranks = matrix.ranks;
        lowest = matrix.whole.low(axis);
        highest = matrix.whole.high(axis) - n + m;
        positions = new double[m + 1];
        parent = new int[n + 2 + BEFORE];
        weight = new double[2][parent.length];
        int first = m;
        int last = 0;
        for (int i = 0, c = 0; i <= n; i++, c++) {
            positions[c] = finePositions[i];
            first = i >= fine.first(axis) ? Math.min(first, c) : first;
            last = i <= fine.last(axis) ? c : last;
            link(i, c, 0);
            if (i < n && i != single) {
                i++;
                link(i, c, (finePositions[i] - positions[c]) / (finePositions[i + 1] - positions[c]));
            }
        }
        for (int i = -BEFORE; i < 0 && fine.isPeriodic(axis); i++) {
            link(i, parent[n + i + BEFORE] - m, weight[1][n + i + BEFORE]);
        }
        coarse = CompactMatrix.gridLike(fine, cells, Box.nodes(fine).with(axis, first, last));
        coarseBox = fineBox.with(axis, Math.max(first, lowest), Math.min(last, highest));
        feeding = !fine.isCut(axis)
                ? fineBox
                : fineBox.with(
                        axis,
                        fineBox.low(axis) - (fine.isPeriodic(axis) || fine.first(axis) > 0 ? 1 : 0),
                        fineBox.high(axis) + (fine.last(axis) < n ? 1 : 0));
        restriction = transfer(weight, true);
        prolongation = transfer(weight, false);
    }

    private void link(int i, int c, double fraction) {
        parent[i + BEFORE] = c;
        for (int side = 0; side < 2; side++) {
            boolean unknown = fine.isPeriodic(axis) || (c + side >= lowest && c + side <= highest);
            weight[side][i + BEFORE] = !unknown ? 0 : side == 0 ? 1 - fraction : fraction;
        }
    }

    private void exchange(Grid grid, double[] array) {
        if (grid.isCut(axis)) {
            ranks.exchange(grid, array);
        }
    }

    /** to = P^T from. */
    void restrict(double[] from, double[] to) {
        exchange(fine, from);
        restriction.apply(from, to, false);
    }

    /** to = P from. */
    void prolong(double[] from, double[] to) {
        exchange(coarse, from);
        prolongation.apply(from, to, false);
    }

    /** Down to the coarse grid or up from it, with the weight of each fine node's parents. */
    private Transfer transfer(double[][] weights, boolean down) {
        Transfer transfer =
                down ? new Transfer(fine, coarse, axis, workers) : new Transfer(coarse, fine, axis, workers);
        Box nodes = down ? feeding : fineBox;
        for (int i = nodes.low(axis); i <= nodes.high(axis); i++) {
            for (int side = 0; side < 2; side++) {
                int c = parent[i + BEFORE] + side;
                c = fine.isPeriodic(axis) && !fine.isCut(axis) ? c % coarse.cells(axis) : c;
                int fineLine = i - fine.node(0, axis);
                int coarseLine = c - coarse.node(0, axis);
                if (!down || (c >= coarseBox.low(axis) && c <= coarseBox.high(axis))) {
                    transfer.link(
                            down ? coarseLine : fineLine, down ? fineLine : coarseLine, weights[side][i + BEFORE]);
                }
            }
        }
        return transfer;
    }

    /** P^T A P. Each fine direction feeds each coarse one by a restriction with weights of its own. */
    CompactMatrix galerkin(CompactMatrix matrix) {
        CompactMatrix result = new CompactMatrix(coarse, coarseBox, ranks);
        for (int s : matrix.used()) {
            int offset = CompactMatrix.component(s, axis);
            exchange(fine, matrix.entries(s));
            for (int target = -1; target <= 1; target++) {
                double[][] product = new double[2][parent.length];
                for (int i = feeding.low(axis) + BEFORE; i <= feeding.high(axis) + BEFORE; i++) {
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
