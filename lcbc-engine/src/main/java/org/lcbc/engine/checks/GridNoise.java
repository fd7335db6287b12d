package org.lcbc.engine.checks;

import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.StateLayout;

/**
 * The fourth differences, or at order 2 the second ones, along every axis of a filled state, which ignore its smooth modes.
 *
 * @param size the root of the sum of their squares, on all ranks
 * @param peak the place of this rank's largest
 * @param height the square of that
 */
public record GridNoise(double size, int peak, double height) {
    public static GridNoise of(StateLayout layout, double[] u) {
        Sums sums = new Sums();
        for (StateLayout.Segment segment : layout.segments()) {
            Box unknowns = segment.unknowns();
            for (int axis = 0; axis < unknowns.dimension(); axis++) {
                boolean wide = segment.grid().halo() > 1;
                int near = segment.grid().stride(axis);

                for (int row = 0, rows = unknowns.rows(); row < rows; row++) {
                    int start = unknowns.rowStart(row, segment.grid());
                    segment.geometry()
                            .runs(
                                    start,
                                    start + unknowns.length(0),
                                    true,
                                    (from, to) ->
                                            sums.add(u, segment.offset() + from, segment.offset() + to, near, wide));
                }
            }
        }
        return new GridNoise(
                Math.sqrt(layout.segments().get(0).geometry().partition().sum(sums.total)), sums.peak, sums.height);
    }

    private static final class Sums {
        double total;
        double height;
        int peak;

        /** Of a run of places, along the axis with some stride. */
        void add(double[] u, int from, int to, int near, boolean wide) {
            int far = wide ? 2 * near : 0;
            double own = wide ? 6 : -4;
            double next = wide ? -4 : 1;
            for (int i = from; i < to; i++) {
                double sum = own * u[i] + next * (u[i + near] + u[i - near]) + (u[i + far] + u[i - far]);
                total += sum * sum;
                if (sum * sum > height) {
                    height = sum * sum;
                    peak = i;
                }
            }
        }
    }
}
