package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;

/**
 * Evaluates a field of the unit coordinates that holds unknowns, at this rank's nodes of a block or of one face. Derivatives are the scheme's
 * centred differences, which read the ghosts. Known parts that do not change are evaluated once. Not thread-safe.
 */
public final class NodalExpression {
    private final Geometry geometry;
    private final Lattice lattice;
    private final Box nodes;
    private final List<Symbol> symbols;
    private final Map<Symbol, double[]> stored = new LinkedHashMap<>();
    private final FieldSampler sampler;

    public NodalExpression(Geometry geometry, Optional<Face> face, Field field) {
        this.geometry = geometry;
        nodes = face.map(geometry::own).orElse(geometry.partition().own());
        lattice = Lattice.of(geometry.partition(), nodes);
        symbols = Symbolic.symbols(field);
        sampler = new FieldSampler(
                List.of(Symbolic.replaceKnown(field, known -> {
                    if (known.dependsOnTime()) {
                        return known;
                    }
                    Field standIn = Field.variable("#" + stored.size());
                    stored.put(
                            Symbolic.bare(standIn).orElseThrow(),
                            geometry.sampler(List.of(known)).values(lattice, 0)[0]);
                    return standIn;
                })),
                geometry.resolution());
    }

    /** A new array of its values, axis 0 fastest, given the filled grid array that each symbol is a derivative in space of. */
    public double[] values(Function<Symbol, double[]> arrays, double t) {
        Map<Symbol, double[]> inputs = new HashMap<>(stored);
        symbols.forEach(symbol -> inputs.put(symbol, differences(symbol, arrays.apply(symbol))));
        double[] values = new double[nodes.size()];
        Arrays.fill(sampler.input(Window.TIME), t);
        for (int first = 0; first < values.length; first += FieldSampler.BATCH) {
            int count = Math.min(FieldSampler.BATCH, values.length - first);
            lattice.load(first, count, sampler);
            for (Map.Entry<Symbol, double[]> input : inputs.entrySet()) {
                System.arraycopy(input.getValue(), first, sampler.input(input.getKey()), 0, count);
            }
            sampler.evaluate(count);
            System.arraycopy(sampler.output(0), 0, values, first, count);
        }
        return values;
    }

    private double[] differences(Symbol symbol, double[] array) {
        Grid grid = geometry.grid();
        double[] out = new double[nodes.size()];
        double scale = IntStream.range(0, grid.dimension())
                .mapToDouble(axis -> Math.pow(grid.cells(axis), symbol.order(axis)))
                .reduce(1, (a, b) -> a * b);
        int length = nodes.length(0);
        taps(symbol, grid).forEach((offset, weight) -> {
            double factor = weight * scale;
            for (int row = 0; row * length < out.length; row++) {
                for (int i = 0, from = nodes.rowStart(row, grid) + offset, to = row * length; i < length; i++) {
                    out[to + i] += factor * array[from + i];
                }
            }
        });
        return out;
    }

    /** The centred differences of a symbol by the index, as weights by their offsets in the grid's array. */
    public static Map<Integer, Double> taps(Symbol symbol, Grid grid) {
        int p = grid.halo();
        Map<Integer, Double> taps = Map.of(0, 1.0);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            double[] line = Lagrange.centred(symbol.order(axis), p);
            Map<Integer, Double> wider = new TreeMap<>();
            for (Map.Entry<Integer, Double> tap : taps.entrySet()) {
                for (int j = -p; j <= p; j++) {
                    if (Math.abs(line[j + p]) > 1e-12) {
                        wider.put(tap.getKey() + j * grid.stride(axis), tap.getValue() * line[j + p]);
                    }
                }
            }
            taps = wider;
        }
        return taps;
    }
}
