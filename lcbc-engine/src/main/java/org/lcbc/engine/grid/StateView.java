package org.lcbc.engine.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.field.Symbol;

/**
 * A state as one of its unknowns sees it: an array for each unknown, laid out by the grid and followed by that unknown's scalars.
 * An array that is missing counts as zero.
 *
 * @param velocities empty unless the state is a wave's
 */
public record StateView(List<String> names, List<double[]> values, List<double[]> velocities, int own) {
    /** One unknown by itself. */
    public static StateView alone(double[] u) {
        return new StateView(List.of(""), List.of(u), List.of(), 0);
    }

    public double[] u() {
        return values.get(own);
    }

    public double @Nullable [] velocity() {
        return velocities.isEmpty() ? null : velocities.get(own);
    }

    public StateView about(int unknown) {
        return new StateView(names, values, velocities, unknown);
    }

    /** The array that a symbol is a derivative in space of. */
    public double @Nullable [] of(Symbol symbol) {
        int unknown = symbol.name().isEmpty() ? own : names.indexOf(symbol.name());
        List<double[]> arrays = symbol.order(Window.TIME) == 0 ? values : velocities;
        return unknown < 0 || arrays.isEmpty() ? null : arrays.get(unknown);
    }
}
