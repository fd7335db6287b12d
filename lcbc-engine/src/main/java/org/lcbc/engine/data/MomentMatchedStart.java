package org.lcbc.engine.data;

import java.util.Arrays;
import org.lcbc.engine.grid.Gauss;

/**
 * What stands in for the first stretch of some data: a function with the same Legendre moments. It is a polynomial, or,
 * if it has a bend, a polynomial of two degrees less plus a straight line that starts at the bend.
 */
final class MomentMatchedStart {
    final int count;
    final double bend;
    final double end;

    /** The moments of the jump at the bend, and of the ramp from it. */
    private final double[] jump;

    private final double[] ramp;

    /** Keeps so many moments up to the time {@code end}. A bend at the end is none. */
    MomentMatchedStart(int count, double bend, double end) {
        this.count = count;
        this.bend = bend;
        this.end = end;
        jump = new double[count];
        ramp = new double[count];
        Gauss rule = Gauss.of(count);
        for (int q = 0; q < count; q++) {
            double t = bend + (end - bend) * rule.points()[q];
            double[] legendre = legendre(t);
            for (int k = 0; k < count; k++) {
                double part = rule.weights()[q] * (end - bend) / end * legendre[k];
                jump[k] += part;
                ramp[k] += part * (t - bend) / end;
            }
        }
    }

    /** The polynomials whose means against the data are the moments. */
    double[] legendre(double t) {
        return Gauss.legendre(count - 1, 2 * t / end - 1);
    }

    /** The weight of each moment in the value at a time, which may lie before the start. */
    double[] weights(double t) {
        double[] weights = legendre(t);
        Arrays.setAll(weights, k -> (2 * k + 1) * weights[k]);
        if (bend < end) {
            // The polynomial has no part in the last two moments, so they decide the line.
            int i = count - 2;
            int j = count - 1;
            double a = t < bend ? 0 : 1;
            double b = a * (t - bend) / end;
            for (int k = 0; k < i; k++) {
                a -= jump[k] * weights[k];
                b -= ramp[k] * weights[k];
            }
            double determinant = jump[i] * ramp[j] - jump[j] * ramp[i];
            weights[i] = (a * ramp[j] - b * jump[j]) / determinant;
            weights[j] = (b * jump[i] - a * ramp[i]) / determinant;
        }
        return weights;
    }
}
