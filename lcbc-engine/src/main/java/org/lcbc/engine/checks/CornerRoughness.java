package org.lcbc.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.model.Scheme;
import org.lcbc.engine.space.Component;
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
public record CornerRoughness(Component part, List<Face> faces, double near, double inside, double size) {
    /** At each corner that is not a right angle and not yet split. Several blocks, or a grid that is too coarse to tell, have none. */
    public static List<CornerRoughness> of(Discretization system, double[] u) {
        int order = system.model().method().order();
        return system.model().blocks().size() > 1 || system.model().allCells().getMin() < 2 * order + 2
                ? List.of()
                : system.components().stream()
                        .flatMap(part -> of(part, system.scheme(), u).stream())
                        .toList();
    }

    private static List<CornerRoughness> of(Component part, Scheme scheme, double[] u) {
        List<CornerRoughness> rough = new ArrayList<>();
        StateLayout.Segment segment = part.segment();
        Grid grid = segment.grid();
        Box middle = segment.geometry().partition().all();
        for (int axis = 0; axis < grid.dimension(); axis++) {
            int margin = Math.min(grid.cells(axis) / 4, 6 * (grid.halo() + 1));
            middle = middle.with(axis, margin, grid.cells(axis) - margin);
        }
        double inside = Double.NaN;
        double size = Double.NaN;
        for (Face a : part.problem().closedFaces()) {
            for (Face b : part.problem().closedFaces()) {
                List<Face> pair = List.of(a, b);
                if (a.axis() >= b.axis()
                        || part.sampled()
                                .coefficients()
                                .second(a.axis(), b.axis())
                                .isZero()
                        || scheme.isSplit(pair)) {
                    continue;
                }
                if (Double.isNaN(inside)) {
                    inside = difference(segment, middle, u);
                    size = segment.geometry()
                            .partition()
                            .max(Arrays.stream(u, segment.offset(), segment.end())
                                    .map(Math::abs)
                                    .max()
                                    .orElse(0));
                }
                rough.add(new CornerRoughness(part, pair, near(segment, pair, u), inside, size));
            }
        }
        return rough;
    }

    /** The largest difference among the nodes next to both faces of a pair. */
    public static double near(StateLayout.Segment segment, List<Face> pair, double[] u) {
        Geometry geometry = segment.geometry();
        Grid grid = geometry.grid();
        Box box = geometry.partition().all();
        int width = 2 * grid.halo() + 1;
        for (Face face : pair) {
            int first = face.isHigh() ? grid.cells(face.axis()) - width : 0;
            box = box.with(face.axis(), first, first + width);
        }
        return difference(segment, box, u);
    }

    private static double difference(StateLayout.Segment segment, Box box, double[] u) {
        Geometry geometry = segment.geometry();
        Grid grid = geometry.grid();
        Box own = geometry.partition().own();
        geometry.widen(u, segment.offset());
        int order = 2 * grid.halo() + 1;
        double[] weights = Lagrange.derivatives(Lagrange.nodes(0, 1, order + 1), 0)[order];
        double largest = 0;
        for (int axis = 0; axis < grid.dimension(); axis++) {
            Box starts = box.with(axis, box.low(axis), Math.max(box.low(axis), box.high(axis) - order))
                    .intersection(own.with(axis, own.low(axis) - grid.halo(), own.high(axis) - grid.halo()));
            for (int row = 0; row < starts.rows(); row++) {
                for (int i = segment.offset() + starts.rowStart(row, grid), end = i + starts.length(0); i < end; i++) {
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
