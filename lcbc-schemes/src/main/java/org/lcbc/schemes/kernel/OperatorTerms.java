package org.lcbc.schemes.kernel;

import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;

/** The differences of a mapped operator. */
final class OperatorTerms {
    private OperatorTerms() {}

    /** Q at one order of accuracy. A mixed derivative along axis 0 and another reads the slope along that other as a column. */
    static RowSum of(MappedOperator operator, Multiples multiples, int order) {
        Grid grid = operator.grid();
        Terms terms = new Terms(grid, multiples, false);
        for (int k = 0; k < grid.dimension(); k++) {
            Taps slope = Taps.difference(1, order, grid.stride(k));
            terms.add(Taps.difference(2, order, grid.stride(k)), operator.second(k, k), 1);
            if (k > 0 && !operator.second(0, k).isZero()) {
                terms.add(Taps.difference(1, order, 1), slope, operator.second(0, k), 2);
                terms.add(Taps.identity(), slope, operator.first(k), 1);
            } else {
                terms.add(slope, operator.first(k), 1);
            }
            for (int l = 1; l < k; l++) {
                terms.add(slope.times(Taps.difference(1, order, grid.stride(l))), operator.second(l, k), 2);
            }
        }
        terms.add(Taps.identity(), operator.value(), 1);
        return terms.sum();
    }

    /** The weights of a sum at one node. */
    static void row(RowSum sum, int index, Kernel.Entries entries) {
        for (RowSum.Group group : sum.groups) {
            double[] factor = group.factor();
            Kernel.Entries throughColumn = (offset, weight) -> {
                int column = RowSum.columnOf(offset);
                visit(sum.columns[column][0], index + offset - column * RowSum.PITCH, weight, entries);
            };
            visit(
                    group,
                    group.buffered() ? 0 : index,
                    factor == null ? 1 : factor[index],
                    group.buffered() ? throughColumn : entries);
        }
    }

    private static void visit(RowSum.Group group, int centre, double multiple, Kernel.Entries entries) {
        int pairs = group.signs().length;
        for (int k = 0; k < group.weights().length; k++) {
            entries.add(centre + group.offsets()[k + Math.min(k, pairs)], multiple * group.weights()[k]);
            if (k < pairs) {
                entries.add(centre + group.offsets()[2 * k + 1], multiple * group.signs()[k] * group.weights()[k]);
            }
        }
    }
}
