package org.lcbc.engine.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.mapped.Slot;
import org.lcbc.engine.ranks.DistributedBox;
import org.lcbc.engine.ranks.Partition;

/**
 * A perfectly matched layer in one region, on an orthogonal grid. With g_l = 1 + sigma_l / s and their product G, the
 * second-order part of Q becomes
 *
 * <pre>(1 / G) times the sum over k of (c_kk d_k + c_k) (G / g_k^2) d_k u.</pre>
 *
 * Each factor is a {@link Filter}. The slopes d_k u lie at the midpoints, and are those whose plain difference is the scheme's second difference.
 * So the layer also matches waves that are far longer than it is thick.
 *
 * <p>In a sphere, r times the departure of u from its value far away obeys the equation of a plane wave. The layer filters the slopes of
 * that, and so also carries the static field 1 / r.
 */
public final class AbsorbingLayer {
    private final Grid grid;
    private final int offset;
    private final Coefficients coefficients;
    private final LayerRegion region;
    private final List<Box> midpoints;

    /** The weights of the slope at i + 1/2, on the nodes i + 1 - p to i + p. */
    private final double[] slope;

    /** By axis of the midpoints, and last for the nodes: one for each stretched axis. */
    private final Filter[][] filters;

    /** By axis: what the filters add to the slopes. The regions of a part take turns with these arrays. */
    private final double[][] additions;

    /** By face, if the layer is straight. */
    private final List<StraightLayer> straight = new ArrayList<>();

    /** A three-level step adds this to the coefficient of u, to take the damping out. */
    private final double shift;

    /** In a sphere, the radius of every place of the grid's array, and room for the plane wave; otherwise empty. */
    private final double[] radii;

    private final double[] plane;
    private final double faraway;

    private AbsorbingLayer(
            MappedProblem problem,
            Coefficients coefficients,
            LayerRegion region,
            int offset,
            int first,
            double[][] additions) {
        this.additions = additions;
        shift = Math.pow(problem.damping() / 2, 2);
        this.offset = offset;
        grid = problem.grid();
        this.coefficients = coefficients;
        this.region = region;
        int d = grid.dimension();
        midpoints = IntStream.range(0, d).mapToObj(region::midpoints).toList();
        double[] second = Lagrange.centred(2, grid.halo());
        slope = new double[2 * grid.halo()];
        Arrays.setAll(slope, j -> Arrays.stream(second, j + 1, second.length).sum());
        List<Integer> stretched = region.stretched();
        List<Field> sigmas = stretched.stream()
                .map(axis -> region.sigma(problem, axis).max(Field.ZERO))
                .toList();
        filters = new Filter[d + 1][stretched.size()];
        for (int k = 0, next = first; k <= d; k++) {
            Box box = k < d ? region.midpoints(k) : region.nodes();
            for (int j = 0; j < stretched.size(); j++, next += box.size()) {
                filters[k][j] = new Filter(
                        k == d || stretched.get(j) == k, sigmas.get(j), problem.geometry(), box, k < d ? k : -1, next);
            }
        }
        if (StraightLayer.suits(coefficients, region)) {
            for (Face face : region.faces()) {
                int axis = face.axis();
                int j = stretched.indexOf(axis);
                straight.add(new StraightLayer(
                        coefficients, region, axis, slope, offset, filters[axis][j].memory, filters[d][j].memory));
            }
        }
        Geometry geometry = problem.geometry();
        radii = new double[LayerRegion.isSphere(problem, region.faces()) ? grid.size() : 0];
        plane = new double[radii.length];
        FieldSampler position = new FieldSampler(geometry.mapping().coordinates(), geometry.resolution(), 1);
        Arrays.setAll(radii, i -> position.at(geometry.unit(new int[] {grid.node(i, 0)}))[0]);
        faraway = radii.length == 0
                ? 0
                : geometry.survey(
                                problem.initial(0),
                                geometry.nodes().on(region.faces().get(0)))
                        .max;
    }

    /** The layers of a problem. Their memories follow the walls' variables in a state. */
    public static List<AbsorbingLayer> all(
            MappedProblem problem, StateLayout.Segment segment, Coefficients coefficients) {
        List<AbsorbingLayer> layers = new ArrayList<>();
        int first = segment.tail() + Slot.count(problem);
        List<LayerRegion> regions = LayerRegion.own(problem);
        double[][] additions = new double[problem.grid().dimension()][];
        Arrays.setAll(
                additions,
                k -> new double
                        [regions.stream()
                                .mapToInt(region -> region.midpoints(k).size())
                                .max()
                                .orElse(0)]);
        for (LayerRegion region : regions) {
            layers.add(new AbsorbingLayer(problem, coefficients, region, segment.offset(), first, additions));
            first += region.memories();
        }
        return layers;
    }

    /** The memories of the layers of all ranks, whose own start at an offset. */
    public static List<DistributedBox> distribution(MappedProblem problem, int offset) {
        Partition partition = problem.geometry().partition();
        int d = partition.dimension();
        List<DistributedBox> boxes = new ArrayList<>();
        int next = offset;
        for (LayerRegion region : LayerRegion.all(problem)) {
            LayerRegion own = region.within(partition.own());
            for (int k = 0; k <= d; k++) {
                int axis = k;
                Box stored = k == d || own.nodes().size() == 0 ? own.nodes() : own.midpoints(k);
                IntFunction<Box> held = rank -> {
                    LayerRegion part = region.within(partition.piece(rank));
                    return axis < d
                                    && part.nodes().size() > 0
                                    && part.nodes().low(axis) == region.nodes().low(axis)
                            ? part.midpoints(axis)
                            : part.nodes();
                };
                for (int filter = 0; filter < region.stretched().size(); filter++, next += stored.size()) {
                    boxes.add(new DistributedBox(
                            partition.group(), k == d ? region.nodes() : region.midpoints(k), held, stored, next));
                }
            }
        }
        return boxes;
    }

    /** Turns Q u + f in {@code out} into the layer's rate, and adds the rates of the memories, which the velocity holds. */
    public void apply(double[] u, double[] velocity, double[] out) {
        filter(u, out, new Filter.Memories(velocity, out, 0));
    }

    /** The same within a three-level step, which takes the memories from the state u to the next one. */
    public void step(double[] u, double[] acceleration, double[] next, double dt) {
        if (straight.isEmpty()) {
            filter(u, acceleration, new Filter.Memories(u, next, dt));
        }
        straight.forEach(axis -> axis.step(u, acceleration, next, dt));
    }

    private void filter(double[] u, double[] out, Filter.Memories memories) {
        Arrays.setAll(plane, i -> radii[i] * (u[offset + i] - faraway));
        Workers workers = coefficients.workers();
        for (int k = 0; k < grid.dimension(); k++) {
            int axis = k;
            Box box = midpoints.get(k);
            workers.forEach(
                    box.rows(), 30L * box.length(0), (worker, from, to) -> filterSlopes(axis, from, to, u, memories));
        }
        Box box = region.nodes();
        workers.forEach(box.rows(), 30L * box.length(0), (worker, from, to) -> filterRates(from, to, u, out, memories));
    }

    private void filterSlopes(int k, int from, int to, double[] u, Filter.Memories memories) {
        Box box = midpoints.get(k);
        double[] x = new double[box.length(0)];
        double[] added = additions[k];
        for (int row = from; row < to; row++) {
            int first = row * x.length;
            findSlopes(
                    plane.length > 0 ? plane : u,
                    (plane.length > 0 ? 0 : offset) + box.rowStart(row, grid),
                    grid.stride(k),
                    x);
            System.arraycopy(x, 0, added, first, x.length);
            for (Filter filter : filters[k]) {
                filter.apply(row, x, memories);
            }
            for (int i = 0; i < x.length; i++) {
                added[first + i] = x[i] - added[first + i];
            }
        }
    }

    /** Two differences at a time. A second one that is lacking has the weight zero. */
    private void findSlopes(double[] u, int start, int stride, double[] x) {
        int p = grid.halo();
        Arrays.fill(x, 0);
        for (int j = 1; j <= p; j += 2) {
            int near = j * stride;
            int far = Math.min(p, j + 1) * stride;
            double a = slope[p - 1 + j];
            double b = j < p ? slope[p + j] : 0;
            for (int i = 0, at = start; i < x.length; i++, at++) {
                x[i] = x[i] + a * (u[at + near] - u[at + stride - near]) + b * (u[at + far] - u[at + stride - far]);
            }
        }
    }

    private void filterRates(int from, int to, double[] u, double[] out, Filter.Memories memories) {
        int d = grid.dimension();
        Box box = region.nodes();
        double[] x = new double[box.length(0)];
        double more = memories.step() > 0 ? shift : 0;
        for (int row = from; row < to; row++) {
            int start = box.rowStart(row, grid);
            System.arraycopy(out, offset + start, x, 0, x.length);
            addValue(-1, more, u, start, x);
            int[] node = box.point(row * x.length);
            for (int k = 0, stride = 1; k < d; stride *= box.length(k++)) {
                addChanges(k, midpoints.get(k).number(node), stride, start, x);
            }
            for (Filter filter : filters[d]) {
                filter.apply(row, x, memories);
            }
            addValue(1, more, u, start, x);
            System.arraycopy(x, 0, out, offset + start, x.length);
        }
    }

    /** The term in u itself is not filtered. */
    private void addValue(double sign, double more, double[] u, int start, double[] x) {
        Coefficient value = coefficients.value();
        for (int i = value.isZero() && more == 0 ? x.length : 0; i < x.length; i++) {
            x[i] += sign * (value.at(start + i) + more) * u[offset + start + i];
        }
    }

    /** Adds to a row of rates what the filters of the slopes along an axis change. */
    private void addChanges(int k, int after, int stride, int start, double[] x) {
        Coefficient second = coefficients.second(k, k);
        Coefficient drift = coefficients.first(k);
        double[] added = additions[k];
        if (second.values() == null && drift.isZero()) {
            double c = second.at(0);
            for (int i = 0; i < x.length; i++) {
                x[i] += c * (added[after + i] - added[after + i - stride]);
            }
            return;
        }
        for (int i = 0; i < x.length; i++) {
            double ahead = added[after + i];
            double behind = added[after + i - stride];
            double change = second.at(start + i) * (ahead - behind) + drift.at(start + i) * (ahead + behind) / 2;
            x[i] += radii.length == 0
                    ? change
                    : inSphere(change, second.at(start + i) * (ahead + behind) / 2, start + i);
        }
    }

    /** A change in the rate of the plane wave as one of u. That wave lacks the drift 2 / r, for which a diffused slope is given. */
    private double inSphere(double change, double diffusedSlope, int index) {
        return (change - diffusedSlope * (radii[index + 1] - radii[index - 1]) / radii[index]) / radii[index];
    }
}
