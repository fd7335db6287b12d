package org.lcbc.schemes.kernel;

import java.util.ArrayList;
import java.util.List;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.MappedOperator;

/**
 * The stencils of (-delta_k^2)^(p+1) along each axis. They differ at the end nodes, so the unknowns are cut into boxes
 * within which they are the same.
 */
final class Dissipation {
    record Piece(Box box, RowSum sum) {}

    private Dissipation() {}

    static List<Piece> pieces(MappedOperator operator, Multiples multiples) {
        Grid grid = operator.grid();
        List<Piece> pieces = new ArrayList<>();
        for (int[] sides : Box.cube(grid.dimension(), -1, 1).points()) {
            Box box = operator.unknowns();
            for (int axis = 0; axis < sides.length; axis++) {
                int last = grid.cells(axis);
                box = box.intersection(box.with(
                        axis,
                        sides[axis] < 0 ? 0 : sides[axis] == 0 ? 1 : last,
                        sides[axis] < 0 ? 0 : sides[axis] == 0 ? last - 1 : last));
            }
            if (box.size() > 0) {
                Terms terms = new Terms(grid, multiples, true);
                for (int axis = 0; axis < sides.length; axis++) {
                    terms.add(taps(grid, axis, sides[axis]), operator.second(axis, axis), 1);
                }
                RowSum sum = terms.sum();
                for (int axis = 0; axis < sides.length; axis++) {
                    // One tap lies beyond the halo of a seam. Moving it changes no sum, so a cut seam gives the same
                    // bits.
                    if (sides[axis] < 0 && grid.isPeriodic(axis) && !grid.isCut(axis)) {
                        int beyond = -(grid.halo() + 1) * grid.stride(axis);
                        sum = sum.moved(beyond, beyond + grid.cells(axis) * grid.stride(axis));
                    }
                }
                pieces.add(new Piece(box, sum));
            }
        }
        return pieces;
    }

    private static Taps taps(Grid grid, int axis, int side) {
        int stride = grid.stride(axis);
        Taps outer = new Taps();
        outer.add(0, 2);
        for (int toward = -1; toward <= 1; toward += 2) {
            outer.add((toward == side && !grid.isPeriodic(axis) ? -toward : toward) * stride, -1);
        }
        Taps inner = new Taps();
        inner.add(Taps.difference(2 * grid.halo(), 2, stride), grid.halo() % 2 == 0 ? 1 : -1);
        return outer.times(inner);
    }
}
