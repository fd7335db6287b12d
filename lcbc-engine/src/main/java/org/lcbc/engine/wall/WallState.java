package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.data.NodalFunction;
import org.lcbc.engine.data.WallEquations;
import org.lcbc.engine.grid.Probe;
import org.lcbc.engine.grid.State;

/** The values of the symbols in one state. Integrals and values at points are found when they are first read. */
public final class WallState {
    final State arrays;
    final Moment moment;

    private final NodalBoundaries walls;
    private final List<WallEquations.Scalar> scalars;
    private final double[] values;
    private final boolean[] known;

    /** The first scalars have the given values: the variables, or all. */
    WallState(State arrays, Moment moment, double[] given, NodalBoundaries walls) {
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
            inputs[k] = input(function.symbols().get(k), face, nodes, forRow);
        }
        return inputs;
    }

    private double[] input(Symbol symbol, Face face, int nodes, boolean forRow) {
        NodalBoundary wall = walls.wall(face);
        double[] array = arrays.array(symbol);
        return switch (symbol.kind()) {
            case SOURCE -> walls.source.at(wall.lines.boundaryIndices, moment);
            case UNKNOWN ->
                array == null
                        ? new double[nodes]
                        : wall.lines.read(symbol, array, walls.named(symbol).offset(), forRow);
            case BEYOND ->
                array == null
                        ? new double[nodes]
                        : wall.equations
                                .beyond()
                                .orElseThrow()
                                .reader()
                                .apply(symbol)
                                .apply(array);
            default -> {
                double[] uniform = new double[nodes];
                Arrays.fill(uniform, value(symbol));
                yield uniform;
            }
        };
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
            Probe probe = scalar.probe().get();
            double[] array = arrays.array(scalar.symbol());
            return array == null
                    ? 0
                    : probe.read(
                            array,
                            walls.layout
                                    .named(scalar.symbol(), walls.segment, probe.block)
                                    .offset());
        }
        double sum = onThisBlock(scalar);
        for (NodalBoundaries.Piece piece : walls.otherPieces(k)) {
            sum += piece.walls().state(arrays, moment).onThisBlock(piece.integral());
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
    NodalFunction.Linear linearised(NodalFunction function, Face face, int nodes) {
        return function.linearised(moment, inputs(function, face, nodes, false));
    }
}
