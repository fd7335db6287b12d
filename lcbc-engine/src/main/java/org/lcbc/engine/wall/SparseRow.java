package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.lcbc.api.discrete.Kernel;

/** The weights that are not zero, and their columns. */
public record SparseRow(int[] columns, double[] weights) {
    public static final SparseRow EMPTY = new SparseRow(new int[0], new double[0]);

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

    /** Neighbours are added first: that shortens the chain of additions, and weights that alternate cancel at once. */
    double dot(double[] values, int base) {
        double sum = 0;
        int k = 0;
        for (; k + 3 < columns.length; k += 4) {
            sum += (weights[k] * values[base + columns[k]] + weights[k + 1] * values[base + columns[k + 1]])
                    + (weights[k + 2] * values[base + columns[k + 2]] + weights[k + 3] * values[base + columns[k + 3]]);
        }
        for (; k + 1 < columns.length; k += 2) {
            sum += weights[k] * values[base + columns[k]] + weights[k + 1] * values[base + columns[k + 1]];
        }
        return k < columns.length ? sum + weights[k] * values[base + columns[k]] : sum;
    }

    public SparseRow withoutZeros() {
        int[] kept = columns.clone();
        double[] values = weights.clone();
        int count = 0;
        for (int k = 0; k < columns.length; k++) {
            if (weights[k] != 0) {
                kept[count] = columns[k];
                values[count++] = weights[k];
            }
        }
        return new SparseRow(Arrays.copyOf(kept, count), Arrays.copyOf(values, count));
    }

    /** Gives its entries, times a factor. */
    public void visit(double factor, Kernel.Entries entries) {
        for (int k = 0; k < columns.length; k++) {
            entries.add(columns[k], factor * weights[k]);
        }
    }
}
