package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;

/**
 * Reads an unknown, or a physical derivative of it, at some points of a state. Each is a fixed sum over nodes, on whichever blocks and ranks
 * hold them. All ranks must make and use it together.
 */
public final class PointValues {
    /** The chain rule on one block: the derivatives by the unit coordinates, and the sampler of their factors. */
    private record Chain(List<Symbol> derivatives, FieldSampler factors, ToLongFunction<int[]> addresses) {}

    private final int[] starts;
    private final long[] addresses;
    private final double[] weights;
    private final int rank;
    private final UnaryOperator<double[]> reader;

    /** The derivative in space that a symbol names, given the part that it reads on each block. */
    public PointValues(List<Probe> points, Symbol symbol, StateLayout layout, IntFunction<StateLayout.Segment> parts) {
        starts = new int[points.size() + 1];
        LongStream.Builder places = LongStream.builder();
        DoubleStream.Builder all = DoubleStream.builder();
        Map<Integer, Chain> chains = new HashMap<>();
        for (int i = 0; i < points.size(); i++) {
            Probe probe = points.get(i);
            StateLayout.Segment part = parts.apply(probe.block);
            Chain chain = chains.computeIfAbsent(probe.block, any -> chain(symbol, part.geometry()));
            double[] factors = chain.factors.at(probe.point(0));
            starts[i + 1] = starts[i];
            int next = i + 1;
            for (int k = 0; k < factors.length; k++) {
                probe.visit(chain.derivatives.get(k), factors[k], (node, weight) -> {
                    places.add(layout.address(part, chain.addresses.applyAsLong(node)));
                    all.add(weight);
                    starts[next]++;
                });
            }
        }
        addresses = places.build().toArray();
        weights = all.build().toArray();
        Ranks ranks = layout.segments().get(0).geometry().partition();
        rank = ranks.rank();
        reader = ranks.reader(addresses);
    }

    private static Chain chain(Symbol symbol, Geometry geometry) {
        Map<Field, Field> terms =
                Symbolic.terms(geometry.chart().pull(symbol.atRest().appliedTo(Field.unknown())));
        return new Chain(
                terms.keySet().stream()
                        .map(term -> Symbolic.bare(term).orElseThrow())
                        .toList(),
                new FieldSampler(new ArrayList<>(terms.values()), geometry.resolution(), 1),
                geometry.addresses());
    }

    /** A new array of the values at its points. */
    public double[] read(double[] state) {
        double[] nodes = reader.apply(state);
        double[] values = new double[starts.length - 1];
        for (int i = 0; i < values.length; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                values[i] += weights[k] * nodes[k];
            }
        }
        return values;
    }

    /** Gives the places of this rank's state that a point reads, with their weights times a factor. */
    public void visit(int point, double factor, Kernel.Entries entries) {
        for (int k = starts[point]; k < starts[point + 1]; k++) {
            if (addresses[k] == Ranks.address(rank, (int) addresses[k])) {
                entries.add((int) addresses[k], factor * weights[k]);
            }
        }
    }
}
