package org.lcbc.engine.grid;

import org.jspecify.annotations.Nullable;
import org.lcbc.api.expression.Symbol;

/**
 * The arrays that a rate or a filling reads. Each part is a {@link StateLayout.Segment segment} of them.
 *
 * @param velocity absent unless the state is a wave's; then it counts as zero
 * @param given the values of all single numbers, and then of the fields on walls; empty if they follow from the state
 */
public record State(double[] u, double @Nullable [] velocity, double[] given) {
    private static final double[] FROM_STATE = {};

    public static State of(double[] u, double @Nullable [] velocity) {
        return new State(u, velocity, FROM_STATE);
    }

    /** The array that holds the variables. */
    public double[] stored() {
        return velocity == null ? u : velocity;
    }

    /** The array that a symbol is a derivative in space of. */
    public double @Nullable [] array(Symbol symbol) {
        return symbol.order(Window.TIME) == 0 ? u : velocity;
    }
}
