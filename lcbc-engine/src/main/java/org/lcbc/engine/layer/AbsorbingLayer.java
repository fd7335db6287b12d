package org.lcbc.engine.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.LatticeSampler;
import org.lcbc.engine.grid.StateLayout;
import org.lcbc.engine.mapped.Coefficients;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.ranks.DistributedBox;
import org.lcbc.engine.ranks.Partition;

/**
 * A perfectly matched layer in one region, on an orthogonal grid. With g_l = 1 + sigma_l / s and their product G, the
 * second-order part of Q becomes
 *
 * <pre>(1 / G) times the sum over k of (c_kk d_k + c_k) (G / g_k^2) d_k u.</pre>
 *
 * Each factor is a filter with one memory m at each point: x + m with m' = sigma x for g, and x - m with m' = sigma (x - m)
 * for 1 / g. The slopes d_k u lie at the midpoints, and are those whose plain difference is the scheme's second difference.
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

    /** By axis of the midpoints, and last for the nodes: sigma of each stretched axis, and where its memories start. */
    private final double[][][] sigmas;

    private final int[][] memories;

    /** By axis: what the filters add to the slopes. */
    private final double[][] additions;

    /** In a sphere, the radius of every place of the grid's array, and room for the plane wave; otherwise empty. */
    private final double[] radii;

    private final double[] plane;
    private final double faraway;

    private AbsorbingLayer(
            MappedProblem problem, Coefficients coefficients, LayerRegion region, int offset, int first) {
        this.offset = offset;
        grid = problem.grid();
        this.coefficients = coefficients;
        this.region = region;
        int d = grid.dimension();
        midpoints = IntStream.range(0, d).mapToObj(region::midpoints).toList();
        double[] second = Lagrange.centred(2, grid.halo());
        slope = new double[2 * grid.halo()];
        Arrays.setAll(slope, j -> Arrays.stream(second, j + 1, second.length).sum());
        LatticeSampler sampler = problem.geometry()
                .sampler(region.stretched().stream()
                        .map(axis -> region.sigma(problem, axis).max(Field.ZERO))
                        .toList());
        sigmas = new double[d + 1][][];
        memories = new int[d + 1][region.stretched().size()];
        additions = new double[d][];
        for (int k = 0, next = first; k <= d; k++) {
            Box box = k < d ? region.midpoints(k) : region.nodes();
            sigmas[k] = sampler.values(LayerRegion.lattice(grid, box, k < d ? k : -1), 0);
            for (int filter = 0; filter < memories[k].length; filter++, next += box.size()) {
                memories[k][filter] = next;
            }
        }
        Arrays.setAll(additions, k -> new double[region.midpoints(k).size()]);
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
        int first = segment.tail() + problem.variables().size();
        for (LayerRegion region : LayerRegion.own(problem)) {
            layers.add(new AbsorbingLayer(problem, coefficients, region, segment.offset(), first));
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
        Arrays.setAll(plane, i -> radii[i] * (u[offset + i] - faraway));
        for (int k = 0; k < grid.dimension(); k++) {
            int axis = k;
            Box box = midpoints.get(k);
            coefficients
                    .workers()
                    .forEach(
                            box.rows(),
                            30L * box.length(0),
                            (worker, from, to) -> filterSlopes(axis, box, from, to, u, velocity, out));
        }
        Box box = region.nodes();
        coefficients
                .workers()
                .forEach(
                        box.rows(), 30L * box.length(0), (worker, from, to) -> filterRates(from, to, u, velocity, out));
    }

    private void filterSlopes(int k, Box box, int from, int to, double[] u, double[] velocity, double[] out) {
        double[] x = new double[box.length(0)];
        for (int row = from; row < to; row++) {
            int first = row * x.length;
            int start = (plane.length > 0 ? 0 : offset) + box.rowStart(row, grid);
            Arrays.fill(x, 0);
            for (int j = 1; j <= grid.halo(); j++) {
                addDifference(
                        slope[grid.halo() - 1 + j],
                        plane.length > 0 ? plane : u,
                        start + j * grid.stride(k),
                        start + (1 - j) * grid.stride(k),
                        x);
            }
            System.arraycopy(x, 0, additions[k], first, x.length);
            for (int filter = 0; filter < memories[k].length; filter++) {
                filter(
                        region.stretched().get(filter) == k,
                        x,
                        sigmas[k][filter],
                        first,
                        memories[k][filter] + first,
                        velocity,
                        out);
            }
            for (int i = 0; i < x.length; i++) {
                additions[k][first + i] = x[i] - additions[k][first + i];
            }
        }
    }

    private void filterRates(int from, int to, double[] u, double[] velocity, double[] out) {
        int d = grid.dimension();
        Box box = region.nodes();
        double[] x = new double[box.length(0)];
        Coefficient value = coefficients.value();
        for (int row = from; row < to; row++) {
            int start = box.rowStart(row, grid);
            int first = row * x.length;
            for (int i = 0; i < x.length; i++) {
                x[i] = out[offset + start + i] - value.at(start + i) * u[offset + start + i];
            }
            int[] node = box.point(first);
            for (int k = 0, stride = 1; k < d; stride *= box.length(k++)) {
                Coefficient second = coefficients.second(k, k);
                Coefficient drift = coefficients.first(k);
                double[] added = additions[k];
                int after = midpoints.get(k).number(node);
                for (int i = 0; i < x.length; i++) {
                    double ahead = added[after + i];
                    double behind = added[after + i - stride];
                    double change =
                            second.at(start + i) * (ahead - behind) + drift.at(start + i) * (ahead + behind) / 2;
                    x[i] += radii.length == 0
                            ? change
                            : inSphere(change, second.at(start + i) * (ahead + behind) / 2, start + i);
                }
            }
            for (int filter = 0; filter < memories[d].length; filter++) {
                filter(true, x, sigmas[d][filter], first, memories[d][filter] + first, velocity, out);
            }
            for (int i = 0; i < x.length; i++) {
                out[offset + start + i] = x[i] + value.at(start + i) * u[offset + start + i];
            }
        }
    }

    /** A change in the rate of the plane wave as one of u. That wave lacks the drift 2 / r, for which a diffused slope is given. */
    private double inSphere(double change, double diffusedSlope, int index) {
        return (change - diffusedSlope * (radii[index + 1] - radii[index - 1]) / radii[index]) / radii[index];
    }

    /** Divides a row by g, or multiplies it. */
    private static void filter(
            boolean divide, double[] x, double[] sigma, int first, int memory, double[] state, double[] rates) {
        if (divide) {
            for (int i = 0; i < x.length; i++) {
                x[i] -= state[memory + i];
                rates[memory + i] = sigma[first + i] * x[i];
            }
        } else {
            for (int i = 0; i < x.length; i++) {
                rates[memory + i] = sigma[first + i] * x[i];
                x[i] += state[memory + i];
            }
        }
    }

    private static void addDifference(double weight, double[] u, int ahead, int behind, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * (u[ahead + i] - u[behind + i]);
        }
    }
}
