package org.lcbc.schemes.kernel;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.MappedOperator;

/** Makes sure that a kernel's loops stay inside their arrays, whoever made those. */
final class Bounds {
    private final Grid grid;

    /** The places of the first and the last unknown. */
    private final int first;

    private final int last;

    Bounds(MappedOperator operator) {
        grid = operator.grid();
        Box unknowns = operator.unknowns();
        int[] low = unknowns.point(0);
        int[] high = unknowns.point(unknowns.size() - 1);
        if (Box.nodes(grid).number(low) < 0 || Box.nodes(grid).number(high) < 0) {
            throw new IllegalArgumentException("The unknowns are not all nodes of the grid of " + grid + " cells");
        }
        first = grid.index(low);
        last = grid.index(high);
        check(operator.value().values(), 0);
        for (int k = 0; k < grid.dimension(); k++) {
            check(operator.first(k).values(), 0);
            for (int l = 0; l < grid.dimension(); l++) {
                check(operator.second(k, l).values(), 0);
            }
        }
    }

    void check(Rows.Operands operands, double[] out, int output) {
        check(operands.u(), operands.input());
        check(out, output);
        for (int term = 0; term < operands.arrays().length; term++) {
            check(operands.arrays()[term], operands.starts()[term]);
        }
    }

    void checkStencil(int[] offsets, double[] weights) {
        if (offsets.length != weights.length) {
            throw new IllegalArgumentException(
                    "A stencil has " + offsets.length + " offsets and " + weights.length + " weights");
        }
        for (int offset : offsets) {
            if (offset < -first || offset >= grid.size() - last) {
                throw new IllegalArgumentException(
                        "The offset " + offset + " of a stencil reaches outside the grid's array");
            }
        }
    }

    private void check(double @Nullable [] array, int start) {
        if (array != null && array.length < grid.size()) {
            throw new IllegalArgumentException(
                    "An array has " + array.length + " elements, but the grid with its ghosts has " + grid.size()
                            + ". Make it with SemiDiscreteSystem.newArray().");
        }
        if (array != null && (start < 0 || start > array.length - grid.size())) {
            throw new IllegalArgumentException("A grid array of " + grid.size() + " elements that starts at " + start
                    + " does not lie within an array of " + array.length);
        }
    }
}
