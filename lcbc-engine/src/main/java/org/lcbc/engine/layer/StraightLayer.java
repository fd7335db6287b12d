package org.lcbc.engine.layer;

import java.util.ArrayList;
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
    /** Rows are taken in pieces up to this long, so that workers can share a layer across them. */
    private static final int PIECE = 256;

    private final Workers workers;
    private final Coefficient speed;
    private final int offset;
    private final int stride;
    private final int halo;

    /** The weights of the differences in a slope, from the nearest on. */
    private final double[] slope;

    /** At the midpoints and the nodes of a line in turn. */
    private final double[] sigma;

    /** A row of the region, or a piece of one, from which the nodes follow each other along the axis unless that is the first. */
    private record Sheet(int start, int length, int between, int node) {}

    private final List<Sheet> sheets = new ArrayList<>();
    private final boolean alongRows;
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
        alongRows = axis == 0;
        memoryStride = IntStream.range(0, axis).map(nodes::length).reduce(1, (a, b) -> a * b);
        Box feet = alongRows ? nodes : nodes.with(axis, nodes.low(axis), nodes.low(axis));
        for (int row = 0; row < feet.rows(); row++) {
            int piece = alongRows ? nodes.length(0) : PIECE;
            for (int done = 0; done < nodes.length(0); done += piece) {
                int[] foot = feet.point(row * nodes.length(0) + done);
                sheets.add(new Sheet(
                        geometry.grid().index(foot),
                        Math.min(piece, nodes.length(0) - done),
                        between + midpoints.number(foot) - memoryStride,
                        atNodes + nodes.number(foot)));
            }
        }
        Box line = new Box(nodes.point(0), nodes.point(0));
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
        double[] factors = new double[2 * sigma.length];
        for (int k = 0; k < sigma.length; k++) {
            factors[2 * k] = 1 / (1 + dt * sigma[k] / 2);
            factors[2 * k + 1] = dt * sigma[k];
        }
        workers.forEach(sheets.size(), 15L * sigma.length * (alongRows ? 1 : PIECE), (worker, from, to) -> {
            Pass pass = new Pass(u, acceleration, next, factors);
            sheets.subList(from, to).forEach(pass::take);
        });
    }

    /** One worker's share of a step. */
    private final class Pass {
        private final double[] u;
        private final double[] out;
        private final double[] next;

        /** For each sigma: what the trapezoidal rule leaves of x - m, and the share of that which the memory gains. */
        private final double[] factors;

        /** Pairs of a plain and a filtered slope: those behind some nodes, and those ahead. */
        private double[] behind;

        private double[] ahead;

        Pass(double[] u, double[] out, double[] next, double[] factors) {
            this.u = u;
            this.out = out;
            this.next = next;
            this.factors = factors;
            behind = new double[2 * Math.max(PIECE, sigma.length)];
            ahead = new double[behind.length];
        }

        void take(Sheet sheet) {
            findSlopes(sheet.start - stride, sheet.length + (alongRows ? 1 : 0), sheet.between, 0);
            if (alongRows) {
                System.arraycopy(ahead, 0, behind, 0, 2 * sheet.length);
                System.arraycopy(ahead, 2, ahead, 0, 2 * sheet.length);
                changeRates(sheet.start, sheet.length, sheet.node, 2);
                return;
            }
            for (int k = 0; k < sigma.length / 2; k++) {
                double[] spent = behind;
                behind = ahead;
                ahead = spent;
                findSlopes(sheet.start + k * stride, sheet.length, sheet.between + (k + 1) * memoryStride, 4 * k + 4);
                changeRates(sheet.start + k * stride, sheet.length, sheet.node + k * memoryStride, 4 * k + 2);
            }
        }

        /** Half a cell beyond some nodes. A difference that the order lacks has the weight zero. */
        private void findSlopes(int start, int count, int memory, int first) {
            int one = stride;
            int two = Math.min(2, halo) * one;
            int three = Math.min(3, halo) * one;
            int four = halo * one;
            double w1 = slope[0];
            double w2 = slope[1];
            double w3 = slope[2];
            double w4 = slope[3];
            int step = alongRows ? 4 : 0;
            for (int i = 0, k = first; i < count; i++, k += step) {
                int at = offset + start + i;
                double plain = w1 * (u[at + one] - u[at])
                        + w2 * (u[at + two] - u[at + one - two])
                        + (w3 * (u[at + three] - u[at + one - three]) + w4 * (u[at + four] - u[at + one - four]));
                double known = u[memory + i];
                double filtered = (plain - known) * factors[k];
                next[memory + i] = known + factors[k + 1] * filtered;
                ahead[2 * i] = plain;
                ahead[2 * i + 1] = filtered;
            }
        }

        private void changeRates(int start, int count, int memory, int first) {
            int step = alongRows ? 4 : 0;
            for (int i = 0, k = first; i < count; i++, k += step) {
                double c = speed.at(start + i);
                double known = u[memory + i];
                double rate = (c * (ahead[2 * i + 1] - behind[2 * i + 1]) - known) * factors[k];
                next[memory + i] = known + factors[k + 1] * rate;
                out[offset + start + i] += rate - c * (ahead[2 * i] - behind[2 * i]);
            }
        }
    }
}
