package org.lcbc.engine.grid;

import java.util.Optional;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.Reading;
import org.lcbc.engine.cut.Terms;

/** The polynomial that a probe reads near a cut wall. It is centred on the probe, and fitted to the nodes that this can see. */
record CutProbe(Terms terms, Reading reading) {
    /** The index coordinates of a unit point on the stated grid. */
    private static double[] index(Geometry geometry, double[] unit) {
        double[] at = new double[3];
        for (int axis = 0; axis < geometry.dimension(); axis++) {
            at[axis] = unit[axis] * geometry.grid().cells(axis) - geometry.margin(Face.of(axis, false));
        }
        return at;
    }

    /** A point of the region within some share of the domain from a unit point, if there is one. */
    static Optional<double[]> within(Geometry geometry, CutRegion region, double[] unit, double slack) {
        Canvas canvas = region.canvas;
        double[] at = index(geometry, unit);
        for (int axis = 0; axis < canvas.dimension; axis++) {
            at[axis] =
                    Math.max(canvas.nudged(axis, 0), Math.min(canvas.nudged(axis, canvas.grid.cells(axis)), at[axis]));
        }
        if (canvas.material(at) == region.material) {
            return Optional.of(at);
        }
        if (slack == 0) {
            return Optional.empty();
        }
        int longest = IntStream.range(0, canvas.dimension)
                .map(canvas.grid::cells)
                .max()
                .orElseThrow();
        return Box.cube(canvas.dimension, -2, 2).points().stream()
                .map(steps -> Canvas.moved(at, slack * longest / 2, Canvas.point(steps)))
                .filter(near -> canvas.material(near) == region.material)
                .findFirst();
    }

    /** At a unit point that lies {@link #within} the region. */
    static CutProbe of(Geometry geometry, CutRegion region, double[] unit, double[] inside) {
        Terms terms = Terms.of(geometry.dimension(), 2 * geometry.grid().halo() + 1);
        return new CutProbe(
                terms,
                Reading.of(
                        region,
                        region.anchor(inside),
                        index(geometry, unit),
                        terms.degree,
                        Reading.coefficients(terms)));
    }

    /** Of its nodes, in a derivative by the index. */
    double[] weights(Symbol derivative) {
        return reading.weights(terms, derivative, new double[3]);
    }
}
