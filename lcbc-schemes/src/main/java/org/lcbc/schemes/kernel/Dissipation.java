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

    static List<Piece> pieces(MappedOperator operator) {
        Grid grid = operator.grid();
        List<Piece> pieces = new ArrayList<>();
        for (int[] sides : Box.cube(grid.dimension(), -1, 1).points()) {
            Box box = operator.unknowns();
            for (int axis = 0; axis < sides.length; axis++) {
                int last = grid.cells(axis);
                int from = Math.max(box.low(axis), sides[axis] < 0 ? 0 : sides[axis] == 0 ? 1 : last);
                int to = Math.min(box.high(axis), sides[axis] < 0 ? 0 : sides[axis] == 0 ? last - 1 : last);
                box = box.with(axis, from, to);
            }
            if (box.size() > 0) {
                Terms terms = new Terms(grid, box, true);
                for (int axis = 0; axis < sides.length; axis++) {
                    terms.add(taps(grid, axis, sides[axis]), operator.second(axis, axis), 1);
                }
                pieces.add(new Piece(box, terms.sum()));
            }
        }
        return pieces;
    }

    private static Taps taps(Grid grid, int axis, int side) {
        int stride = grid.stride(axis);
        Taps outer = new Taps();
        outer.add(0, 2);
        for (int toward = -1; toward <= 1; toward += 2) {
            int beyond = grid.isPeriodic(axis) ? toward * (1 - grid.cells(axis)) : -toward;
            outer.add((toward == side ? beyond : toward) * stride, -1);
        }
        Taps inner = new Taps();
        inner.add(Taps.difference(2 * grid.halo(), 2, stride), grid.halo() % 2 == 0 ? 1 : -1);
        return outer.times(inner);
    }
}
