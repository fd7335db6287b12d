package org.lcbc.engine.checks;

import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.space.SampledProblem;

/** The leading errors of the centred differences of a solution, as means over some nodes away from the walls. */
public record Truncation(double rate, double settled) {
    /** A mean needs no more nodes than about these. */
    private static final int ENOUGH = 4000;

    /**
     * The {@code rate} is that at which the differences add error. Diffusion removes it again, which leaves the
     * {@code settled} error.
     */
    public static Truncation of(SampledProblem sampled, double[] u) {
        Grid grid = sampled.problem().grid();
        int p = grid.halo();
        double first = Math.pow(Lagrange.factorial(p), 2) / Lagrange.factorial(2 * p + 1);
        double second = first / (p + 1);
        double[] odd = Lagrange.centred(2 * p + 1, p + 1);
        double[] even = Lagrange.centred(2 * p + 2, p + 1);
        double[] lower = Lagrange.centred(2 * p, p);
        double rate = 0;
        double settled = 0;
        for (int axis = 0; axis < grid.dimension(); axis++) {
            Box box = sampled.problem().unknowns().with(axis, p + 2, grid.cells(axis) - p - 2);
            int size = box.length(axis) > 0 ? box.size() : 0;
            int count = Math.min(size, ENOUGH);
            for (int k = 0; k < count; k++) {
                // The golden ratio spreads the nodes evenly, whatever the box's shape.
                int i = grid.index(box.point(count == size ? k : (int) (size * (k * 0.6180339887498949 % 1))));
                int stride = grid.stride(axis);
                rate += (second * sampled.coefficients().second(axis, axis).at(i) * difference(even, u, i, stride)
                                + first
                                        * Math.abs(sampled.coefficients()
                                                .first(axis)
                                                .at(i))
                                        * difference(odd, u, i, stride))
                        / count;
                settled += second * difference(lower, u, i, stride) / count;
            }
        }
        return new Truncation(rate, settled);
    }

    /** The error that a step of some length leaves. */
    public double over(double length) {
        return Math.min(rate * length, settled);
    }

    private static double difference(double[] weights, double[] u, int centre, int stride) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            sum += weights[j] * u[centre + (j - weights.length / 2) * stride];
        }
        return Math.abs(sum);
    }
}
