package org.lcbc.api.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A linear combination of grid arrays, to be evaluated in one pass. It refers to the arrays and copies nothing. */
public final class Sum {
    private final List<double[]> arrays = new ArrayList<>();
    private double[] weights = new double[8];

    /** An empty sum. */
    public Sum() {}

    /** Appends a term, and returns this. */
    public Sum add(double weight, double[] array) {
        int term = arrays.indexOf(array);
        if (term >= 0) {
            weights[term] += weight;
        } else if (weight != 0) {
            if (arrays.size() == weights.length) {
                weights = Arrays.copyOf(weights, 2 * weights.length);
            }
            weights[arrays.size()] = weight;
            arrays.add(array);
        }
        return this;
    }

    /** The number of terms. */
    public int terms() {
        return arrays.size();
    }

    /** The weight of a term. */
    public double weight(int term) {
        return weights[term];
    }

    /** The array of a term. */
    public double[] array(int term) {
        return arrays.get(term);
    }
}
