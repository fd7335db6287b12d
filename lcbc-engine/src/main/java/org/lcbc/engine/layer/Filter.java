package org.lcbc.engine.layer;

import java.util.List;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.engine.grid.Geometry;

/**
 * Multiplies values on a box by g = 1 + sigma / s, or divides them by it, with one memory m at each point. That is x + m with
 * m' = sigma x for g, and x - m with m' = sigma (x - m) for 1 / g.
 */
final class Filter {
    /**
     * Where the memories are read, and where their rates go. With a step above zero they are those of half a step before, and those of a
     * step later take the place of the rates, by the trapezoidal rule.
     */
    record Memories(double[] known, double[] found, double step) {}

    private final boolean divides;
    final int memory;
    private final int length;

    /** Along an axis on which it does not depend, sigma is stored once. */
    private final double[] sigma;

    private final int[] rowStarts;
    private final int stride;

    /** On the nodes of a box, or on its midpoints along an axis. The memories start at a place in a state. */
    Filter(boolean divides, Field field, Geometry geometry, Box box, int between, int memory) {
        this.divides = divides;
        this.memory = memory;
        length = box.length(0);
        Box stored = box;
        for (int axis = 0; axis < box.dimension(); axis++) {
            stored = field.dependsOn(axis) ? stored : stored.with(axis, box.low(axis), box.low(axis));
        }
        sigma = geometry.sampler(List.of(field)).values(LayerRegion.lattice(geometry.grid(), stored, between), 0)[0];
        stride = stored.length(0) > 1 ? 1 : 0;
        rowStarts = new int[box.rows()];
        for (int row = 0; row < rowStarts.length; row++) {
            int[] point = box.point(row * length);
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] = Math.min(point[axis], stored.high(axis));
            }
            rowStarts[row] = stored.number(point);
        }
    }

    /** Filters one row in place. */
    void apply(int row, double[] x, Memories memories) {
        double[] known = memories.known;
        double[] found = memories.found;
        double half = memories.step / 2;
        double kept = half > 0 ? 1 : 0;
        double gain = half > 0 ? memories.step : 1;
        int first = memory + row * length;
        int start = rowStarts[row];
        if (divides) {
            for (int i = 0, k = start; i < x.length; i++, k += stride) {
                double m = known[first + i];
                x[i] = (x[i] - m) / (1 + half * sigma[k]);
                found[first + i] = kept * m + gain * sigma[k] * x[i];
            }
        } else {
            for (int i = 0, k = start; i < x.length; i++, k += stride) {
                double m = known[first + i];
                double rate = sigma[k] * x[i];
                found[first + i] = kept * m + gain * rate;
                x[i] += m + half * rate;
            }
        }
    }
}
