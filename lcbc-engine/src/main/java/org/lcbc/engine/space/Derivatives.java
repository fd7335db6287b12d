package org.lcbc.engine.space;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Coefficient;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.expression.Symbol;
import org.lcbc.engine.ghost.ShortWalls;
import org.lcbc.engine.grid.NodalExpression;
import org.lcbc.engine.grid.StateView;

/** The arrays of the symbols that an equation's remainder reads. The kernel takes the differences. Not thread-safe. */
final class Derivatives {
    private record Taken(Kernel.Stencil stencil, double[] values) {}

    private final Kernel kernel;
    private final Grid grid;
    private final Map<Symbol, Taken> taken = new HashMap<>();

    Derivatives(Kernel kernel) {
        this.kernel = kernel;
        grid = kernel.operator().grid();
    }

    /** The array of a symbol in a filled state, or null if the state lacks it. It lasts until that symbol is asked for again. */
    double @Nullable [] of(Symbol symbol, StateView state, ShortWalls walls) {
        double[] array = state.of(symbol);
        if (array == null || symbol.spaceOrder() == 0) {
            return array;
        }
        Taken found = taken.computeIfAbsent(symbol, key -> new Taken(stencil(key), new double[grid.size()]));
        found.stencil.apply(array, new Sum(), found.values);
        walls.removeMixed(
                array, (k, l) -> Coefficient.constant(symbol.equals(Symbol.unknown(k, l)) ? 0.5 : 0), 1, found.values);
        return found.values;
    }

    private Kernel.Stencil stencil(Symbol symbol) {
        Map<Integer, Double> taps = NodalExpression.taps(symbol, grid);
        return kernel.stencil(
                taps.keySet().stream().mapToInt(Integer::intValue).toArray(),
                taps.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
}
