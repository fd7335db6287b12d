package org.lcbc.engine.ghost;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.StateView;
import org.lcbc.engine.mapped.NodalFunction;
import org.lcbc.engine.mapped.ShortCondition;
import org.lcbc.engine.mapped.WallEquations;

/** The values of the symbols in one state. Integrals and values at points are found when they are first read. */
final class WallState {
    final StateView arrays;
    final Moment moment;

    private final ShortWalls walls;
    private final List<WallEquations.Scalar> scalars;
    private final double[] values;
    private final boolean[] known;

    /** The first scalars have the given values: the variables, or all. */
    WallState(StateView arrays, Moment moment, double[] given, ShortWalls walls) {
        this.walls = walls;
        this.arrays = arrays;
        this.moment = moment;
        scalars = walls.equations().scalars();
        values = Arrays.copyOf(given, scalars.size());
        known = new boolean[values.length];
        Arrays.fill(known, 0, given.length, true);
    }

    /** New arrays of a function's symbols at so many nodes of a face. */
    double[][] inputs(NodalFunction function, Face face, int nodes, boolean forRow) {
        double[][] inputs = new double[function.symbols().size()][];
        for (int k = 0; k < inputs.length; k++) {
            Symbol symbol = function.symbols().get(k);
            if (symbol.equals(ShortCondition.SOURCE)) {
                inputs[k] = walls.source.at(walls.wall(face).trace.feet, moment);
            } else if (symbol.kind() != Symbol.Kind.UNKNOWN) {
                inputs[k] = new double[nodes];
                Arrays.fill(inputs[k], value(symbol));
            } else if (symbol.name().startsWith(ShortCondition.BEYOND)) {
                WallEquations.Beyond beyond =
                        walls.wall(face).equations.beyond().orElseThrow();
                double[] array = arrays.inBlock(beyond.block())
                        .of(symbol.named(symbol.name().substring(1)));
                inputs[k] = array == null ? new double[nodes] : beyond.reader().apply(array);
            } else {
                double[] array = arrays.of(symbol);
                inputs[k] = array == null
                        ? new double[nodes]
                        : walls.wall(face).trace.read(symbol, array, forRow);
            }
        }
        return inputs;
    }

    private double value(Symbol symbol) {
        int k = 0;
        while (!scalars.get(k).symbol().equals(symbol)) {
            k++;
        }
        if (!known[k]) {
            values[k] = definition(k);
            known[k] = true;
        }
        return values[k];
    }

    /** The rate of a variable, or what an integral or a point amounts to. */
    double definition(int k) {
        WallEquations.Scalar scalar = scalars.get(k);
        if (scalar.probe().isPresent()) {
            double[] array = arrays.inBlock(scalar.probe().get().block).of(scalar.symbol());
            return array == null ? 0 : scalar.probe().get().read(array);
        }
        double sum = onThisBlock(scalar);
        for (ShortWalls.Piece piece : walls.otherPieces(k)) {
            sum += piece.walls().state(arrays.inBlock(piece.block()), moment).onThisBlock(piece.integral());
        }
        return scalar.symbol().kind() == Symbol.Kind.INTEGRAL
                ? walls.problem.geometry().partition().sum(sum)
                : sum;
    }

    private double onThisBlock(WallEquations.Scalar scalar) {
        double[] weights = scalar.weights();
        double[] found = scalar.function()
                .evaluate(moment, inputs(scalar.function(), scalar.face(), weights.length, false), false)[0];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * found[i];
        }
        return sum;
    }

    /** The function that small changes of this state obey. */
    NodalFunction linearised(NodalFunction function, Face face, int nodes) {
        return function.linearised(moment, inputs(function, face, nodes, false));
    }
}
