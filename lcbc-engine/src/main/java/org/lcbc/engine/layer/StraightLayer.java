package org.lcbc.engine.layer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.mapped.Coefficients;

/**
 * One stretched axis of an {@link AbsorbingLayer} whose grid lines are straight, within a three-level step. The filters of the other axes
 * then cancel, and c d_k d_k u becomes c (1 / g) d_k (1 / g) d_k u. One pass along each grid line does that, several times as fast.
 */
final class StraightLayer {
    private final Workers workers;
    private final Coefficient speed;
    private final int offset;
    private final int stride;
    private final int halo;

    /** The weights of the differences in a slope, from the nearest on. */
    private final double[] slope;

    /** At the midpoints and the nodes of a line in turn. */
    private final double[] sigma;

    /** For each line: where it starts in the grid's array, and where its memories at midpoints and at nodes start in a state. */
    private final int[] starts;

    private final int[] betweenStarts;
    private final int[] nodeStarts;
    private final int memoryStride;

    /** Its memories start at two places in a state, and are numbered as the region's midpoints along the axis and its nodes are. */
    StraightLayer(
            Coefficients coefficients,
            LayerRegion region,
            int axis,
            double[] weights,
            int offset,
            int between,
            int atNodes) {
        Geometry geometry = coefficients.problem().geometry();
        workers = coefficients.workers();
        speed = coefficients.second(axis, axis);
        this.offset = offset;
        stride = geometry.grid().stride(axis);
        halo = geometry.grid().halo();
        slope = Arrays.copyOfRange(weights, halo, halo + 4);
        Box nodes = region.nodes();
        Box midpoints = region.midpoints(axis);
        List<int[]> feet = nodes.with(axis, nodes.low(axis), nodes.low(axis)).points();
        starts = feet.stream().mapToInt(geometry.grid()::index).toArray();
        nodeStarts =
                feet.stream().mapToInt(foot -> atNodes + nodes.number(foot)).toArray();
        memoryStride = IntStream.range(0, axis).map(nodes::length).reduce(1, (a, b) -> a * b);
        betweenStarts = feet.stream()
                .mapToInt(foot -> between + midpoints.number(foot) - memoryStride)
                .toArray();
        Box line = new Box(feet.get(0), feet.get(0));
        List<Field> field = List.of(region.sigma(coefficients.problem(), axis).max(Field.ZERO));
        double[] onMidpoints = geometry.sampler(field)
                .values(
                        LayerRegion.lattice(
                                geometry.grid(), line.with(axis, midpoints.low(axis), midpoints.high(axis)), axis),
                        0)[0];
        double[] onNodes = geometry.sampler(field)
                .values(
                        LayerRegion.lattice(geometry.grid(), line.with(axis, nodes.low(axis), nodes.high(axis)), -1),
                        0)[0];
        sigma = IntStream.rangeClosed(0, 2 * onNodes.length)
                .mapToDouble(k -> (k % 2 == 0 ? onMidpoints : onNodes)[k / 2])
                .toArray();
    }

    /** Whether Q has no first derivative across the faces of a region, and its second derivatives do not change across them. */
    static boolean suits(Coefficients coefficients, LayerRegion region) {
        int d = region.nodes().dimension();
        return region.stretched().stream().allMatch(axis -> axis < d)
                && region.faces().stream()
                        .allMatch(face -> coefficients.first(face.axis()).isZero()
                                && IntStream.range(0, d)
                                        .allMatch(l -> coefficients.second(l, l).values() == null
                                                || !coefficients
                                                        .problem()
                                                        .terms()
                                                        .secondDerivative(l, l)
                                                        .dependsOn(face.axis())));
    }

    void step(double[] u, double[] acceleration, double[] next, double dt) {
        double[] shares = new double[sigma.length];
        double[] gains = new double[sigma.length];
        for (int k = 0; k < sigma.length; k++) {
            shares[k] = 1 / (1 + dt * sigma[k] / 2);
            gains[k] = dt * sigma[k];
        }
        workers.forEach(starts.length, 15L * sigma.length, (worker, from, to) -> {
            for (int line = from; line < to; line++) {
                follow(line, u, acceleration, next, shares, gains);
            }
        });
    }

    /** The first turn finds the slope behind the first node. A difference that the order lacks has the weight zero. */
    private void follow(int line, double[] u, double[] out, double[] next, double[] shares, double[] gains) {
        int one = stride;
        int two = Math.min(2, halo) * one;
        int three = Math.min(3, halo) * one;
        int four = halo * one;
        double c = speed.at(starts[line]); double w1 = slope[0]; double w2 = slope[1]; double w3 = slope[2]; double w4 = slope[3];
        int at = offset + starts[line] - one;
        int between = betweenStarts[line];
        int node = nodeStarts[line];
        double plain = 0;
        double filtered = 0;
        for (int k = 0; k < shares.length; k += 2, at += one, between += memoryStride) {
            double ahead = w1 * (u[at + one] - u[at]) + w2 * (u[at + two] - u[at + one - two])
                    + (w3 * (u[at + three] - u[at + one - three]) + w4 * (u[at + four] - u[at + one - four]));
            double memory = u[between];
            double filteredAhead = (ahead - memory) * shares[k];
            next[between] = memory + gains[k] * filteredAhead;
            if (k > 0) {
                memory = u[node];
                double rate = (c * (filteredAhead - filtered) - memory) * shares[k - 1];
                next[node] = memory + gains[k - 1] * rate;
                out[at] += rate - c * (ahead - plain);
                node += memoryStride;
            }
            plain = ahead;
            filtered = filteredAhead;
        }
    }
}
