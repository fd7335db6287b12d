package org.lcbc.api.time;

import java.util.Arrays;

/**
 * Which boundary data and source to use: those at a time, a time derivative of them, or a linear combination of such.
 * An array that stands for the same combination of the solution obeys them. Immutable.
 */
public final class Moment {
    /** Zero data and no source. */
    public static final Moment NONE = new Moment(new double[0], new int[0], new double[0]);

    private final double[] times;
    private final int[] derivatives;
    private final double[] weights;

    private Moment(double[] times, int[] derivatives, double[] weights) {
        this.times = times;
        this.derivatives = derivatives;
        this.weights = weights;
    }

    /** The data at a time. */
    public static Moment at(double time) {
        return derivative(time, 0);
    }

    /** A time derivative of the data at a time. */
    public static Moment derivative(double time, int order) {
        return NONE.plus(1, time, order);
    }

    /** This plus a multiple of a time derivative of the data, of order 0 or more. */
    public Moment plus(double weight, double time, int order) {
        int n = terms();
        Moment sum = new Moment(
                Arrays.copyOf(times, n + 1), Arrays.copyOf(derivatives, n + 1), Arrays.copyOf(weights, n + 1));
        sum.times[n] = time;
        sum.derivatives[n] = order;
        sum.weights[n] = weight;
        return sum;
    }

    /** The number of terms. */
    public int terms() {
        return times.length;
    }

    /** The time of a term. */
    public double time(int term) {
        return times[term];
    }

    /** The order of the time derivative in a term. */
    public int order(int term) {
        return derivatives[term];
    }

    /** The weight of a term. */
    public double weight(int term) {
        return weights[term];
    }
}
