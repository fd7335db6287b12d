package org.lcbc.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.ghost.Places;
import org.lcbc.engine.model.Figures;

/**
 * Finds the corners at which a computed solution is not smooth. At any but a right angle the true solution usually has
 * a term r^lambda there, which no test of the data can reveal.
 *
 * <p>The differences of order 2p+1 of a smooth solution are of one size everywhere, to within the closure's error. At a
 * singular corner they are far larger than further in.
 */
public final class CornerRoughness {
    /** By half-width. At order 2 a singular corner cannot be told from a steep one, and does little harm. */
    private static final double[] CONTRAST = {0, Double.POSITIVE_INFINITY, 25, 100, 200};

    private static final double ROUNDING = 1e-9;

    private CornerRoughness() {}

    /** The largest difference near each pair of faces that is rough, apart from those known to disagree. */
    public static Map<List<Face>, Double> of(Discretization system, double[] u) {
        Map<List<Face>, Double> rough = new LinkedHashMap<>();
        Grid grid = system.grid();
        Box middle = Box.nodes(grid);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            if (grid.cells(axis) < 2 * system.order() + 2) {
                return rough;
            }
            int margin = Math.min(grid.cells(axis) / 4, 3 * (system.order() + 2));
            middle = middle.with(axis, margin, grid.cells(axis) - margin);
        }
        double floor = Double.NaN;
        for (Face a : system.parts().problem().walls().keySet()) {
            for (Face b : system.parts().problem().walls().keySet()) {
                List<Face> pair = List.of(a, b);
                if (a.axis() >= b.axis()
                        || system.parts()
                                .coefficients()
                                .second(a.axis(), b.axis())
                                .isZero()
                        || system.scheme().broken().stream().anyMatch(pair::containsAll)) {
                    continue;
                }
                if (Double.isNaN(floor)) {
                    floor = CONTRAST[grid.halo()] * difference(grid, middle, u)
                            + ROUNDING * Arrays.stream(u).map(Math::abs).max().orElse(0);
                }
                double size = near(grid, pair, u);
                if (size > floor) {
                    rough.put(pair, size);
                }
            }
        }
        return rough;
    }

    /** Warns of rough corners, if there are any. */
    public static void warn(Discretization system, Set<List<Face>> rough) {
        Grid grid = system.grid();
        List<String> places = new ArrayList<>();
        for (List<Face> pair : rough) {
            int[] node = new int[grid.dimension()];
            Arrays.setAll(node, axis -> grid.cells(axis) / 2);
            pair.forEach(face -> node[face.axis()] = face.isHigh() ? grid.cells(face.axis()) : 0);
            places.add(Places.describe(system.parts().problem(), pair, node));
        }
        if (!places.isEmpty()) {
            system.warn("The solution is not smooth at " + Figures.list(places)
                    + ", as is usual where a corner is not a right"
                    + " angle, so full order is not to be expected. Stretching the grid toward the corner helps.");
        }
    }

    /** The largest difference among the nodes next to both faces of a pair. */
    static double near(Grid grid, List<Face> pair, double[] u) {
        Box box = Box.nodes(grid);
        int width = 2 * grid.halo() + 1;
        for (Face face : pair) {
            int first = face.isHigh() ? grid.cells(face.axis()) - width : 0;
            box = box.with(face.axis(), first, first + width);
        }
        return difference(grid, box, u);
    }

    private static double difference(Grid grid, Box box, double[] u) {
        int order = 2 * grid.halo() + 1;
        double[] weights = Lagrange.derivatives(Lagrange.nodes(0, 1, order + 1), 0)[order];
        double largest = 0;
        for (int axis = 0; axis < grid.dimension(); axis++) {
            Box starts = box.with(axis, box.low(axis), Math.max(box.low(axis), box.high(axis) - order));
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
        return largest;
    }
}
