package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Polynomial interpolation from the Chebyshev points of a range of indices, its ends among them. */
record Chebyshev(int low, int high, int degree) {
    double[] points() {
        return IntStream.rangeClosed(0, degree)
                .mapToDouble(k -> degree == 0 || isWhole()
                        ? low + k
                        : low + (high - low) * (1 - Math.cos(Math.PI * k / degree)) / 2)
                .toArray();
    }

    /** Whether its points are all the indices. */
    boolean isWhole() {
        return degree == high - low;
    }

    /** A degree that would save little gives way to all the indices. */
    Chebyshev withDegree(double other) {
        return new Chebyshev(low, high, other < 0.7 * (high - low) ? (int) Math.ceil(other) : high - low);
    }

    /** For each index of the range, the weights of the points, by the barycentric formula. */
    double[][] weights() {
        double[] points = points();
        double[][] weights = new double[high - low + 1][points.length];
        for (int i = 0; i < weights.length; i++) {
            double[] row = weights[i];
            for (int k = 0; k <= degree; k++) {
                double distance = low + i - points[k];
                row[k] = sign(k) / (distance == 0 ? 1e-100 : distance);
            }
            double sum = Arrays.stream(row).sum();
            Arrays.setAll(row, k -> row[k] / sum);
        }
        return weights;
    }

    /** The weights of the points in the two highest coefficients of the series, which tell the error. */
    double[][] tail() {
        double[][] tail = new double[2][degree + 1];
        for (int k = 0; k <= degree; k++) {
            tail[0][k] = sign(k) / degree;
            tail[1][k] = 2 * sign(k) * Math.cos(Math.PI * k / degree) / degree;
        }
        return tail;
    }

    private double sign(int k) {
        return (k % 2 == 0 ? 1 : -1) * (k == 0 || k == degree ? 0.5 : 1);
    }
}
