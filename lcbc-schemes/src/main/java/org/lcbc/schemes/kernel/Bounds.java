package org.lcbc.schemes.kernel;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Sum;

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
        check(operator.value().values());
        for (int k = 0; k < grid.dimension(); k++) {
            check(operator.first(k).values());
            for (int l = 0; l < grid.dimension(); l++) {
                check(operator.second(k, l).values());
            }
        }
    }

    void check(double[] in, Sum sum, double[] out) {
        check(in);
        check(out);
        for (int term = 0; term < sum.terms(); term++) {
            check(sum.array(term));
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

    private void check(double @Nullable [] array) {
        if (array != null && array.length < grid.size()) {
            throw new IllegalArgumentException(
                    "An array has " + array.length + " elements, but the grid with its ghosts has " + grid.size()
                            + ". Make it with SemiDiscreteSystem.newArray().");
        }
    }
}
