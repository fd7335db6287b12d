package org.lcbc.engine.ghost;

import java.util.BitSet;
import java.util.Map;

/** The weights that are not zero, and their columns. */
public record SparseRow(int[] columns, double[] weights) {
    /** Drops the weights up to a size. Equal lists of columns become one array, through the given pool. */
    static SparseRow of(double[] dense, double negligible, Map<BitSet, int[]> pool) {
        BitSet kept = new BitSet(dense.length);
        for (int i = 0; i < dense.length; i++) {
            kept.set(i, Math.abs(dense[i]) > negligible);
        }
        int[] columns = pool.computeIfAbsent(kept, bits -> bits.stream().toArray());
        double[] weights = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            weights[k] = dense[columns[k]];
        }
        return new SparseRow(columns, weights);
    }

    double dot(double[] values, int base) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += weights[k] * values[base + columns[k]];
        }
        return sum;
    }
}
