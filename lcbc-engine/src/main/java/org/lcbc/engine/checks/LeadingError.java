package org.lcbc.engine.checks;

import org.lcbc.api.field.Lagrange;

/**
 * The leading errors of the centred differences of order 2p, in index units: {@code first} times D^(2p+1) u for the first
 * derivative, and {@code second} times D^(2p+2) u for the second.
 */
final class LeadingError {
    private final double first;
    private final double second;
    private final double[] lower;
    private final double[] odd;
    private final double[] even;

    LeadingError(int p) {
        first = Math.pow(Lagrange.factorial(p), 2) / Lagrange.factorial(2 * p + 1);
        second = first / (p + 1);
        lower = Lagrange.centred(2 * p, p);
        odd = Lagrange.centred(2 * p + 1, p + 1);
        even = Lagrange.centred(2 * p + 2, p + 1);
    }

    double ofFirst(double[] u, int centre, int stride) {
        return first * difference(odd, u, centre, stride);
    }

    double ofSecond(double[] u, int centre, int stride) {
        return second * difference(even, u, centre, stride);
    }

    /** The error of u whose second derivative is {@link #ofSecond}. */
    double settled(double[] u, int centre, int stride) {
        return second * difference(lower, u, centre, stride);
    }

    private static double difference(double[] weights, double[] u, int centre, int stride) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            sum += weights[j] * u[centre + (j - weights.length / 2) * stride];
        }
        return sum;
    }
}
