package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.space.Discretization;

/**
 * How smooth a computed solution is where two faces meet. At any but a right angle the true solution usually has a term
 * r^lambda there, which no test of the data can reveal.
 *
 * <p>The differences of order 2p+1 of a smooth solution are of one size everywhere, to within the closure's error. At a
 * singular corner they are far larger than further in.
 *
 * @param near the largest difference next to both faces
 * @param inside the largest away from all faces
 * @param size the largest value
 */
public record CornerRoughness(List<Face> faces, double near, double inside, double size) {
    /** At each corner that is not a right angle and not yet split. Several blocks, or a grid that is too coarse to tell, have none. */
    public static List<CornerRoughness> of(Discretization system, double[] u) {
        List<CornerRoughness> rough = new ArrayList<>();
        Grid grid = system.grid();
        Geometry geometry = system.problem().geometry();
        Box middle = geometry.partition().all();
        for (int axis = 0; axis < grid.dimension(); axis++) {
            if (grid.cells(axis) < 2 * system.order() + 2
                    || system.sampled().model().blocks().size() > 1) {
                return rough;
            }
            int margin = Math.min(grid.cells(axis) / 4, 3 * (system.order() + 2));
            middle = middle.with(axis, margin, grid.cells(axis) - margin);
        }
        double inside = Double.NaN;
        double size = Double.NaN;
        for (Face a : system.sampled().problem().walls().keySet()) {
            for (Face b : system.sampled().problem().walls().keySet()) {
                List<Face> pair = List.of(a, b);
                if (a.axis() >= b.axis()
                        || system.sampled()
                                .coefficients()
                                .second(a.axis(), b.axis())
                                .isZero()
                        || system.scheme().isSplit(pair)) {
                    continue;
                }
                if (Double.isNaN(inside)) {
                    inside = difference(geometry, middle, u);
                    size = geometry.partition()
                            .max(Arrays.stream(u).map(Math::abs).max().orElse(0));
                }
                rough.add(new CornerRoughness(pair, near(geometry, pair, u), inside, size));
            }
        }
        return rough;
    }

    /** The largest difference among the nodes next to both faces of a pair. */
    public static double near(Geometry geometry, List<Face> pair, double[] u) {
        Grid grid = geometry.grid();
        Box box = geometry.partition().all();
        int width = 2 * grid.halo() + 1;
        for (Face face : pair) {
            int first = face.isHigh() ? grid.cells(face.axis()) - width : 0;
            box = box.with(face.axis(), first, first + width);
        }
        return difference(geometry, box, u);
    }

    private static double difference(Geometry geometry, Box box, double[] u) {
        Grid grid = geometry.grid();
        Box own = geometry.partition().own();
        geometry.widen(u, 0);
        int order = 2 * grid.halo() + 1;
        double[] weights = Lagrange.derivatives(Lagrange.nodes(0, 1, order + 1), 0)[order];
        double largest = 0;
        for (int axis = 0; axis < grid.dimension(); axis++) {
            Box starts = box.with(axis, box.low(axis), Math.max(box.low(axis), box.high(axis) - order))
                    .intersection(own.with(axis, own.low(axis) - grid.halo(), own.high(axis) - grid.halo()));
            for (int row = 0; row < starts.rows(); row++) {
                for (int i = starts.rowStart(row, grid), end = i + starts.length(0); i < end; i++) {
                    double sum = 0;
                    for (int j = 0; j <= order; j++) {
                        sum += weights[j] * u[i + j * grid.stride(axis)];
                    }
                    largest = Math.max(largest, Math.abs(sum));
                }
            }
        }
        return geometry.partition().max(largest);
    }
}
