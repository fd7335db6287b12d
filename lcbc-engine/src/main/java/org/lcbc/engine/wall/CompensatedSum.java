package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A weighted sum of arrays that is rounded only once, by Dekker's product and Knuth's sum. */
final class CompensatedSum {
    /** 2^27 + 1, which splits a double into halves whose products are exact. */
    private static final double SPLITTER = 134217729;

    private CompensatedSum() {}

    /** Adds it to an array. */
    static void addTo(int terms, IntToDoubleFunction weights, IntFunction<double[]> arrays, double[] sum) {
        double[] lost = new double[sum.length];
        for (int term = 0; term < terms; term++) {
            double a = weights.applyAsDouble(term);
            double aHigh = high(a);
            double[] values = arrays.apply(term);
            for (int i = 0; i < sum.length; i++) {
                double b = values[i];
                double bHigh = high(b);
                double product = a * b;
                double total = sum[i] + product;
                double taken = total - sum[i];
                lost[i] += ((sum[i] - (total - taken)) + (product - taken))
                        + ((((aHigh * bHigh - product) + aHigh * (b - bHigh)) + (a - aHigh) * bHigh)
                                + (a - aHigh) * (b - bHigh));
                sum[i] = total;
            }
        }
        Arrays.setAll(sum, i -> Double.isFinite(lost[i]) ? sum[i] + lost[i] : sum[i]);
    }

    private static double high(double x) {
        double scaled = SPLITTER * x;
        return scaled - (scaled - x);
    }
}
