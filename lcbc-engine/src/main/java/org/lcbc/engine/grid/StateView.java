package org.lcbc.engine.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.expression.Symbol;

/**
 * A state as one unknown on one block sees it: an array for each unknown of each block, laid out by that grid and followed by that
 * part's scalars. An array that is missing counts as zero.
 *
 * @param velocities empty unless the state is a wave's
 * @param given for each part, all the scalars of its walls; empty if they follow from the state
 * @param part the number of the one that sees
 */
public record StateView(
        List<String> names, List<double[]> values, List<double[]> velocities, List<double[]> given, int part) {
    /** One unknown by itself. */
    public static StateView alone(double[] u) {
        return new StateView(List.of(""), List.of(u), List.of(), List.of(), 0);
    }

    public double[] u() {
        return values.get(part);
    }

    public double @Nullable [] velocity() {
        return velocities.isEmpty() ? null : velocities.get(part);
    }

    public StateView about(int other) {
        return new StateView(names, values, velocities, given, other);
    }

    /** Seen from the same unknown on a block. */
    public StateView inBlock(int block) {
        return about(block * names.size() + part % names.size());
    }

    public StateView giving(List<double[]> scalars) {
        return new StateView(names, values, velocities, scalars, part);
    }

    /** The array on this block that a symbol is a derivative in space of. */
    public double @Nullable [] of(Symbol symbol) {
        int unknown = symbol.name().isEmpty() ? part % names.size() : names.indexOf(symbol.name());
        List<double[]> arrays = symbol.order(Window.TIME) == 0 ? values : velocities;
        return unknown < 0 || part >= arrays.size() ? null : arrays.get(part - part % names.size() + unknown);
    }
}
