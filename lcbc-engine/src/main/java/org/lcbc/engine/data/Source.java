package org.lcbc.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Wavefront;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;

/** The source f at the nodes. The terms that separate are stored, and only the remainder is evaluated at each step. */
public final class Source {
    private final Grid grid;
    private final NonFinite nonFinite;
    private final List<double[]> shapes = new ArrayList<>();
    private final List<Amplitude> amplitudes;

    /** The shapes that are zero at all nodes, as those of a small source are on most blocks. */
    private final BitSet vanishing = new BitSet();

    private final @Nullable RecentArrays remainder;

    /** Where the remainder's sweeps wait, while work is being fused. */
    private @Nullable Wavefront wavefront;

    public Source(MappedProblem problem, SeparatedData data, Journal journal) {
        Geometry geometry = problem.geometry();
        grid = geometry.grid();
        nonFinite = NonFinite.ofSource(problem, journal);
        amplitudes = data.amplitudes();
        amplitudes.forEach(amplitude -> shapes.add(new double[grid.size()]));
        if (!shapes.isEmpty()) {
            List<Extent> extents = geometry.sampler(
                            data.shapes().stream().map(SpreadField::regular).toList())
                    .fill(grid, 0, shapes);
            for (int k = 0; k < shapes.size(); k++) {
                mend(extents.get(k).over(geometry.partition().group()), shapes.get(k), 0, 0);
                data.shapes().get(k).addTo(shapes.get(k), grid, 0, 0);
                vanishing.set(k, Arrays.stream(shapes.get(k)).allMatch(value -> value == 0));
            }
        }
        SpreadField rest = data.remainder();
        remainder = !data.hasRemainder()
                ? null
                : new RecentArrays(
                        grid.size(), problem.model().inputs(), sampling(rest, data.remainderInTime(), geometry));
    }

    private RecentArrays.Computation sampling(SpreadField field, TimeSpreading inTime, Geometry geometry) {
        Optional<RowProducts> products = RowProducts.of(field.regular(), geometry);
        var derivatives = new TimeDerivatives<>(field.regular(), f -> geometry.sampler(List.of(f)));
        RecentArrays.Computation atOnce = inTime.applyTo(grid.size(), (t, order, out) -> {
            products.flatMap(each -> each.sweep(t, order, out))
                    .ifPresentOrElse(
                            sweep -> sweep.slabs().run(0, grid.cells(grid.dimension() - 1) + 1),
                            () -> mend(
                                    derivatives
                                            .get(order)
                                            .fill(grid, t, List.of(out))
                                            .get(0),
                                    out,
                                    t,
                                    order));
            field.addTo(out, grid, t, order);
        });
        return (t, order, out) -> {
            Wavefront front = wavefront;
            if (front == null) {
                atOnce.fill(t, order, out);
                return;
            }
            products.filter(each -> !field.isRough() && !inTime.covers(t))
                    .flatMap(each -> each.sweep(t, order, out))
                    .ifPresentOrElse(front::add, () -> {
                        front.run();
                        atOnce.fill(t, order, out);
                    });
        };
    }

    /** From now on the remainder is written in its turn in a wavefront, or at once if that is null. */
    public void follow(@Nullable Wavefront front) {
        wavefront = front;
    }

    /** Replaces the samples that are not finite. */
    private void mend(Extent extent, double[] values, double t, int order) {
        if (extent.nonFiniteAt >= 0) {
            double standIn =
                    nonFinite.at(order, nonFinite.problem().geometry().nodes().point(extent.nonFiniteAt, t));
            Arrays.setAll(values, i -> Double.isFinite(values[i]) ? values[i] : standIn);
        }
    }

    /** Whether some of it does not separate. */
    public boolean hasRemainder() {
        return remainder != null;
    }

    public List<double[]> shapes() {
        return Collections.unmodifiableList(shapes);
    }

    /** The source at some places of the grid's array. */
    public double[] at(int[] places, Moment moment) {
        Sum sum = new Sum();
        addTo(sum, 1, moment);
        double[] values = new double[places.length];
        for (int term = 0; term < sum.terms(); term++) {
            for (int i = 0; i < places.length; i++) {
                values[i] += sum.weight(term) * sum.array(term)[places[i]];
            }
        }
        return values;
    }

    /** Appends scale times the source at a moment. */
    public void addTo(Sum sum, double scale, Moment moment) {
        for (int k = 0; k < shapes.size(); k++) {
            double weight = scale * amplitudes.get(k).at(moment, 0, Integer.MAX_VALUE);
            sum.add(vanishing.get(k) ? 0 : weight, shapes.get(k));
        }
        for (int term = 0; remainder != null && term < moment.terms(); term++) {
            sum.add(scale * moment.weight(term), remainder.get(moment, term));
        }
    }
}
