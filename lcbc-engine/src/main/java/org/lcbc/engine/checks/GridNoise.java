package org.lcbc.engine.checks;

import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.grid.StateLayout;

/**
 * The differences of one order along every axis of a filled state, which ignore its smooth modes.
 *
 * @param size the root of the sum of their squares, on all ranks
 * @param peak the place of this rank's largest
 * @param height the square of that
 */
public record GridNoise(double size, int peak, double height) {
    /** Of twice a half-width, which is at most the halo. */
    public static GridNoise of(StateLayout layout, double[] u, int half) {
        double[] difference = Lagrange.centred(2 * half, half);
        double total = 0;
        double height = 0;
        int peak = 0;
        for (StateLayout.Segment segment : layout.segments()) {
            Box unknowns = segment.unknowns();
            for (int axis = 0; axis < unknowns.dimension(); axis++) {
                int stride = segment.grid().stride(axis);
                for (int row = 0, rows = unknowns.rows(); row < rows; row++) {
                    for (int i = segment.offset() + unknowns.rowStart(row, segment.grid()),
                                    end = i + unknowns.length(0);
                            i < end;
                            i++) {
                        double sum = difference[half] * u[i];
                        for (int j = 1; j <= half; j++) {
                            sum += difference[half + j] * (u[i + j * stride] + u[i - j * stride]);
                        }
                        total += sum * sum;
                        if (sum * sum > height) {
                            height = sum * sum;
                            peak = i;
                        }
                    }
                }
            }
        }
        return new GridNoise(
                Math.sqrt(layout.segments().get(0).geometry().partition().sum(total)), peak, height);
    }
}
