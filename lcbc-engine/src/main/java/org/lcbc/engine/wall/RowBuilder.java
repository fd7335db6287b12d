package org.lcbc.engine.wall;

import java.util.Arrays;
import org.lcbc.api.discrete.Kernel;

/** Adds up the entries of one row after another. Columns keep the order in which they first came. */
public final class RowBuilder implements Kernel.Entries {
    /** By column: one more than its place in the row, or zero. */
    private final int[] slots;

    private int[] columns = new int[64];
    private double[] weights = new double[columns.length];
    private int length;

    /** For so many columns. */
    public RowBuilder(int width) {
        slots = new int[width];
    }

    @Override
    public void add(int column, double weight) {
        if (slots[column] > 0) {
            weights[slots[column] - 1] += weight;
            return;
        }
        if (length == columns.length) {
            columns = Arrays.copyOf(columns, 2 * length);
            weights = Arrays.copyOf(weights, 2 * length);
        }
        columns[length] = column;
        weights[length] = weight;
        slots[column] = ++length;
    }

    /** Returns the row, and begins the next. */
    public SparseRow take() {
        SparseRow row = new SparseRow(Arrays.copyOf(columns, length), Arrays.copyOf(weights, length));
        for (; length > 0; length--) {
            slots[columns[length - 1]] = 0;
        }
        return row;
    }
}
