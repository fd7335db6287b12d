package org.lcbc.engine.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.ranks.Partition;

/** The nodes that joined blocks share, as far as this rank holds a copy of them. Other ranks may hold the other copies. */
final class NodeCopies {
    /**
     * One block's copy.
     *
     * @param index its place in this rank's grid array, or -1
     * @param address the same on whichever rank holds it
     * @param slot its place in what is {@link #read}
     */
    record Copy(SharedNodes.Copy shared, int index, long address, int slot) {
        int part() {
            return shared.part();
        }
    }

    /** The copies of each node: those of corners, then of edges, then of faces. */
    final List<List<Copy[]>> rounds = new ArrayList<>();

    private final List<Copy> own = new ArrayList<>();
    private final UnaryOperator<double[]> reader;

    NodeCopies(List<MappedProblem> parts) {
        Partition ranks = parts.get(0).geometry().partition();
        List<ToLongFunction<int[]>> places =
                parts.stream().map(part -> part.geometry().addresses()).toList();
        int[] counts = new int[ranks.count()];
        LongStream.Builder sources = LongStream.builder();
        int slots = 0;
        int faces = 0;
        for (List<SharedNodes.Copy> copies : SharedNodes.of(parts)) {
            if (copies.get(0).faces().size() != faces) {
                faces = copies.get(0).faces().size();
                rounds.add(new ArrayList<>());
            }
            int[] holders = copies.stream()
                    .mapToInt(copy ->
                            parts.get(copy.part()).geometry().partition().rankOf(copy.node()))
                    .toArray();
            boolean kept = Arrays.stream(holders).anyMatch(rank -> rank == ranks.rank());
            Copy[] group = new Copy[holders.length];
            for (int k = 0; k < group.length; k++) {
                long source = Ranks.address(holders[k], counts[holders[k]]++);
                if (kept) {
                    long address = places.get(copies.get(k).part())
                            .applyAsLong(copies.get(k).node());
                    group[k] =
                            new Copy(copies.get(k), holders[k] == ranks.rank() ? (int) address : -1, address, slots++);
                    sources.add(source);
                }
            }
            if (kept) {
                rounds.get(rounds.size() - 1).add(group);
                Arrays.stream(group).filter(copy -> copy.index >= 0).forEach(own::add);
            }
        }
        reader = rounds.isEmpty()
                ? UnaryOperator.identity()
                : ranks.reader(sources.build().toArray());
    }

    /** By slot, a figure of each copy, which the rank that holds it works out. */
    double[] read(ToDoubleFunction<Copy> figure) {
        double[] values = new double[own.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = figure.applyAsDouble(own.get(k));
        }
        return reader.apply(values);
    }

    /** The same for the values of a state, given the place of each copy of {@link #own}. */
    double[] read(double[] state, int[] places) {
        double[] values = new double[places.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = state[places[k]];
        }
        return reader.apply(values);
    }

    List<Copy> own() {
        return own;
    }

    void forEachNode(Consumer<Copy[]> action) {
        rounds.forEach(round -> round.forEach(action));
    }
}
