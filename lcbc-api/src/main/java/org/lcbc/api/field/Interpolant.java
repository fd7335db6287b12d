package org.lcbc.api.field;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.expression.Node;

/** Derivatives of a field known only by its values, from a tensor-product polynomial through nearby samples. */
final class Interpolant {
    private final FieldSampler sampler;
    private final Resolution resolution;
    private final int[] orders = new int[4];
    private final int[] counts = new int[4];

    /** {@code [m][k][j]}: the weight of sample j in the k-th derivative at sample m. */
    private final double[][][] weights;

    private final int[] place = new int[4];
    private final double[] samples;
    private final double[] partial;

    /** Prepares for the estimate or opaque field, to be expanded along the first {@code expanded} axes. */
    Interpolant(Field field, Resolution resolution, int expanded) {
        this.resolution = resolution;
        Field opaque = field;
        if (field.node instanceof Node.Estimate estimate) {
            opaque = estimate.of();
            Arrays.setAll(orders, estimate.orders()::get);
        }
        sampler = new FieldSampler(List.of(opaque), resolution);
        int total = 1;
        for (int v = 0; v < 4; v++) {
            boolean varies = (opaque.variables & (1 << v)) != 0;
            counts[v] = varies && (orders[v] > 0 || v < expanded) ? resolution.width : 1;
            total *= counts[v];
        }
        samples = new double[total];
        partial = new double[total];
        weights = new double[resolution.width][][];
        Arrays.setAll(weights, m -> Lagrange.derivatives(Lagrange.nodes(-m, 1, resolution.width), 0));
    }

    /** Takes the samples around a point, shifting them where the domain ends. */
    void centre(double[] point) {
        for (int v = 0; v < 4; v++) {
            int m = counts[v] / 2;
            if (resolution.bounded && counts[v] > 1) {
                if (v != Node.TIME) {
                    m = Math.max(m, counts[v] - 1 - (int) ((1 - point[v]) / resolution.spacing[v]));
                }
                m = (int) Math.max(0, Math.min(Math.min(m, counts[v] - 1), point[v] / resolution.spacing[v]));
            }
            place[v] = m;
        }
        for (int start = 0; start < samples.length; start += FieldSampler.BATCH) {
            int count = Math.min(FieldSampler.BATCH, samples.length - start);
            for (int v = 0, stride = 1; v < 4; stride *= counts[v++]) {
                double[] input = sampler.input(v);
                for (int i = 0; i < count; i++) {
                    input[i] = point[v] + ((start + i) / stride % counts[v] - place[v]) * resolution.spacing[v];
                }
            }
            sampler.evaluate(count);
            System.arraycopy(sampler.output(0), 0, samples, start, count);
        }
    }

    /** The field's derivative at the centre, with the given further orders along the first axes. */
    double derivative(int[] further) {
        double[] from = samples;
        int length = samples.length;
        for (int v = 0; v < 4; v++) {
            int order = orders[v] + (v < further.length ? further[v] : 0);
            if (order >= counts[v]) {
                return 0;
            }
            if (counts[v] > 1) {
                double[] w = weights[place[v]][order];
                double scale = Math.pow(resolution.spacing[v], -order);
                length /= counts[v];
                for (int i = 0; i < length; i++) {
                    double centre = from[i * w.length + place[v]];
                    double sum = order == 0 ? centre : 0;
                    for (int j = 0; j < w.length; j++) {
                        sum += w[j] * (from[i * w.length + j] - centre);
                    }
                    partial[i] = sum * scale;
                }
                from = partial;
            }
        }
        return from[0];
    }
}
