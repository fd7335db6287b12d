package org.lcbc.engine.mapped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Separation;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Journal;

/** The source f at the nodes. The terms that separate are stored, and only the remainder is evaluated at each step. */
public final class Source {
    private final List<double[]> shapes = new ArrayList<>();
    private final List<Amplitude> amplitudes = new ArrayList<>();
    private final @Nullable RecentArrays remainder;

    public Source(MappedProblem problem, Journal journal) {
        Geometry geometry = problem.geometry();
        Grid grid = geometry.grid();
        NonFinite nonFinite = new NonFinite(problem, "equation", "the source", journal);
        Separation parts = Separation.of(problem.terms().source());
        for (Field amplitude : parts.amplitudes()) {
            amplitudes.add(new Amplitude(amplitude, geometry.resolution(), nonFinite));
            shapes.add(new double[grid.size()]);
        }
        if (!shapes.isEmpty()) {
            List<Extent> extents = geometry.sampler(parts.shapes()).fill(grid, 0, shapes);
            for (int k = 0; k < shapes.size(); k++) {
                replaceNonFinite(extents.get(k), shapes.get(k), 0, 0, nonFinite);
            }
        }
        var derivatives = new TimeDerivatives<>(parts.remainder(), f -> geometry.sampler(List.of(f)));
        remainder = parts.remainder().isZero()
                ? null
                : new RecentArrays(
                        grid.size(),
                        (t, order, out) -> replaceNonFinite(
                                derivatives
                                        .get(order)
                                        .fill(grid, t, List.of(out))
                                        .get(0),
                                out,
                                t,
                                order,
                                nonFinite));
    }

    private static void replaceNonFinite(Extent extent, double[] values, double t, int order, NonFinite nonFinite) {
        if (extent.nonFiniteAt >= 0) {
            double standIn =
                    nonFinite.at(order, nonFinite.problem().geometry().nodes().point(extent.nonFiniteAt, t));
            Arrays.setAll(values, i -> Double.isFinite(values[i]) ? values[i] : standIn);
        }
    }

    public List<double[]> shapes() {
        return Collections.unmodifiableList(shapes);
    }

    /** Appends scale times the source at a moment. */
    public void addTo(Sum sum, double scale, Moment moment) {
        for (int k = 0; k < shapes.size(); k++) {
            sum.add(scale * amplitudes.get(k).at(moment, 0, Integer.MAX_VALUE), shapes.get(k));
        }
        for (int term = 0; remainder != null && term < moment.terms(); term++) {
            sum.add(scale * moment.weight(term), remainder.get(moment, term));
        }
    }
}
