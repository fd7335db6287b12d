package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.field.Lagrange;

/**
 * Near a face whose ghosts are extrapolated, the differences across it are I + E times the second-order ones, where E is zero beyond the
 * first p rows. Multigrid knows only the latter, so its residual is first multiplied by the inverse of I + s E, where s is the share of
 * those differences in the row. That saves a quarter to two fifths of the iterations.
 */
final class OneSidedRows {
    private static final int SHARES = 16;

    /** A grid line from a face, and what its first p nodes gain from its first 2p. */
    private record Line(int foot, int inward, double[][] gains) {}

    private final List<Line> lines = new ArrayList<>();
    private final Map<List<Integer>, double[][]> known = new HashMap<>();
    private final int p;

    OneSidedRows(int p) {
        this.p = p;
    }

    /** Takes up the lines of a part, whose array starts at an offset. */
    void add(LinearSystem part, int offset, IntPredicate isHeld) {
        LineRule rule = part.line().orElse(null);
        if (rule == null) {
            return;
        }
        MappedOperator operator = part.kernel().operator();
        Grid grid = operator.grid();
        for (Face face : Face.all(grid.dimension())) {
            int axis = face.axis();
            int at = face.isHigh() ? grid.cells(axis) : 0;
            int inward = (face.isHigh() ? -1 : 1) * grid.stride(axis);
            for (int[] node : p == 1 || grid.isPeriodic(axis) || at < grid.first(axis) || at > grid.last(axis)
                    ? List.<int[]>of()
                    : operator.unknowns().with(axis, at, at).points()) {
                int index = grid.index(node);
                double across = operator.second(axis, axis).at(index);
                double share = across
                        / (IntStream.range(0, node.length)
                                        .mapToDouble(k -> operator.second(k, k).at(index))
                                        .sum()
                                + part.shift() / 2);
                if (share > 0.5 / SHARES && !isHeld.test(offset + index + inward)) {
                    lines.add(new Line(
                            offset + index,
                            inward,
                            known.computeIfAbsent(
                                    List.of(
                                            (int) Math.round(Math.min(1, share) * SHARES),
                                            isHeld.test(offset + index) ? -1 : 1),
                                    key -> gains(rule, (double) key.get(0) / SHARES, key.get(1)))));
                }
            }
        }
    }

    private double[][] gains(LineRule rule, double share, int parity) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(2 * p);
        double[] second = Lagrange.centred(2, p);
        double[] slope = rule.derivative(1);
        int first = parity > 0 ? 0 : 1;
        for (int j = first; j < 2 * p; j++) {
            // The solution whose second differences are 1 at node j and 0 elsewhere, with the correction that makes its
            // slope vanish.
            double[] u = new double[2 * p + 2];
            for (int i = j; i <= 2 * p; i++) {
                u[i] = j == 0 ? i / 2.0 : i - j;
            }
            u[2 * p + 1] = parity > 0 ? -dot(slope, u) / slope[2 * p + 1] : 0;
            for (int ghost = 1; ghost <= p; ghost++) {
                double change = dot(rule.ghost(ghost), u) - parity * u[ghost];
                for (int i = first; i + ghost <= p; i++) {
                    matrix.set(i, j, matrix.get(i, j) + share * second[p - i - ghost] * change);
                }
            }
        }
        CommonOps_DDRM.invert(matrix);
        CommonOps_DDRM.subtractEquals(matrix, CommonOps_DDRM.identity(2 * p));
        return Arrays.copyOf(matrix.get2DData(), p);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }

    /** Changes a residual in place. The gains of a line all come from its values before. */
    void apply(double[] residual) {
        double[] before = new double[2 * p];
        for (Line line : lines) {
            for (int j = 0; j < before.length; j++) {
                before[j] = residual[line.foot + j * line.inward];
            }
            for (int i = 0; i < p; i++) {
                double sum = 0;
                for (int j = 0; j < before.length; j++) {
                    sum += line.gains[i][j] * before[j];
                }
                residual[line.foot + i * line.inward] += sum;
            }
        }
    }
}
