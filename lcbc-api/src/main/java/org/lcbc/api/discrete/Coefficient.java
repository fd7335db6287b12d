package org.lcbc.api.discrete;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.status.Experimental;

/** One coefficient of the mapped operator at every node: a constant, or an array that nobody may change. */
@Experimental
public final class Coefficient {
    private final double constant;
    private final double @Nullable [] values;

    private Coefficient(double constant, double @Nullable [] values) {
        this.constant = constant;
        this.values = values;
    }

    /** The same value everywhere. */
    public static Coefficient constant(double value) {
        return new Coefficient(value, null);
    }

    /** Values laid out by the grid. The array is not copied. */
    public static Coefficient of(double[] values) {
        return new Coefficient(0, values);
    }

    /** The array, or null for a constant. */
    public double @Nullable [] values() {
        return values;
    }

    /** The value at a place in the grid's array. */
    public double at(int index) {
        return values == null ? constant : values[index];
    }

    /** Whether it is zero everywhere. */
    public boolean isZero() {
        return values == null && constant == 0;
    }
}
