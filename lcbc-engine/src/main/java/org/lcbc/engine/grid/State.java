package org.lcbc.engine.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.expression.Symbol;

/**
 * The arrays that a rate or a filling reads. Each part is a {@link StateLayout.Segment segment} of them.
 *
 * @param velocity absent unless the state is a wave's; then it counts as zero
 * @param given for each part, all the scalars of its walls; empty if they follow from the state
 */
public record State(double[] u, double @Nullable [] velocity, List<double[]> given) {
    public static State of(double[] u, double @Nullable [] velocity) {
        return new State(u, velocity, List.of());
    }

    /** The array that a symbol is a derivative in space of. */
    public double @Nullable [] array(Symbol symbol) {
        return symbol.order(Window.TIME) == 0 ? u : velocity;
    }
}
