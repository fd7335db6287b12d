package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;

/**
 * The rows of a coupled system, found by applying it. Columns so far apart that no row reads two of them share a colour, and are
 * probed together. A second probe, in which each is weighted by its rank, tells which of them a row has read.
 */
final class ProbedMatrix implements SparseLu.Rows {
    /** An entry whose rank is further than this from a whole number is what rounding has left of a zero. */
    private static final double UNSURE = 0.01;

    private record Entry(int column, double weight) {}

    private final CoupledSystem system;
    private final List<MappedOperator> parts;

    /** The number of each part's first row, and the place of each row. */
    private final int[] firsts;

    private final int[] places;
    private final int size;
    private final List<List<Entry>> rows = new ArrayList<>();

    private ProbedMatrix(CoupledSystem system) {
        this.system = system;
        parts = system.parts().stream().map(part -> part.kernel().operator()).toList();
        firsts = new int[parts.size()];
        IntStream.Builder all = IntStream.builder();
        int offset = 0;
        for (int k = 0; k < firsts.length; k++) {
            firsts[k] = rows.size();
            for (int place : SparseLu.places(parts.get(k).grid(), parts.get(k).unknowns())) {
                all.add(offset + place);
                rows.add(new ArrayList<>());
            }
            offset += parts.get(k).grid().size();
        }
        places = all.build().toArray();
        size = offset;
    }

    static SparseLu factorise(CoupledSystem system) {
        ProbedMatrix matrix = new ProbedMatrix(system);
        for (int k = 0; k < matrix.firsts.length; k++) {
            MappedOperator part = matrix.parts.get(k);
            int first = matrix.firsts[k];
            IntStream.range(first, first + part.unknowns().size())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            number -> colour(part, part.unknowns().point(number - first)),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values()
                    .forEach(matrix::probe);
        }
        matrix.verify();
        return new SparseLu(matrix.places, matrix.order(), matrix);
    }

    /** What is left after the last whole period has colours of its own, so that none meets itself across a seam. */
    private static List<Integer> colour(MappedOperator part, int[] node) {
        int period = 8 * part.grid().halo() + 1;
        Box box = part.unknowns();
        return IntStream.range(0, node.length)
                .mapToObj(axis -> {
                    int i = node[axis] - box.low(axis);
                    return i < box.length(axis) / period * period
                                    || !part.grid().isPeriodic(axis)
                            ? i % period
                            : period + i % period;
                })
                .toList();
    }

    private void probe(List<Integer> columns) {
        double[] weights = image(columns, rank -> 1);
        double[] ranked = columns.size() == 1 ? weights : image(columns, rank -> rank + 1);
        for (int row = 0; row < places.length; row++) {
            double rank = ranked[places[row]] / weights[places[row]] - 1;
            if (Math.abs(rank - Math.rint(rank)) < UNSURE && rank > -0.5 && rank < columns.size() - 0.5) {
                rows.get(row).add(new Entry(columns.get((int) Math.rint(rank)), weights[places[row]]));
            }
        }
    }

    private double[] image(List<Integer> columns, IntToDoubleFunction byRank) {
        double[] x = new double[size];
        IntStream.range(0, columns.size()).forEach(rank -> x[places[columns.get(rank)]] = byRank.applyAsDouble(rank));
        double[] image = new double[size];
        system.apply(x, image);
        return image;
    }

    /** A row that had read two columns of a colour would be wrong without a sign. */
    private void verify() {
        IntToDoubleFunction sample = column -> 2 + Math.sin(column);
        double[] image = image(IntStream.range(0, places.length).boxed().toList(), sample);
        for (int row = 0; row < places.length; row++) {
            double sum = rows.get(row).stream()
                    .mapToDouble(entry -> entry.weight * sample.applyAsDouble(entry.column))
                    .sum();
            if (Math.abs(sum - image[places[row]])
                    > 1e-9
                            * rows.get(row).stream()
                                    .mapToDouble(entry -> Math.abs(entry.weight))
                                    .sum()) {
                throw new NumericalException(
                        "The direct solver could not find the rows of this system. Use method.solver = \"multigrid\".");
            }
        }
    }

    /** The unknowns at a node go together. Nodes next to the faces of joined blocks go last, since they separate those. */
    private int[] order() {
        Map<Grid, List<Integer>> byGrid = new LinkedHashMap<>();
        IntStream.range(0, firsts.length)
                .forEach(k -> byGrid.computeIfAbsent(parts.get(k).grid(), any -> new ArrayList<>())
                        .add(k));
        IntStream.Builder inner = IntStream.builder();
        IntStream.Builder outer = IntStream.builder();
        byGrid.forEach((grid, alike) -> {
            Box box = parts.get(alike.get(0)).unknowns();
            for (int number : Dissection.of(grid, box, grid.halo())) {
                int[] node = box.point(number);
                boolean last = system.isJoined()
                        && IntStream.range(0, node.length)
                                .anyMatch(axis -> !grid.isPeriodic(axis)
                                        && Math.min(node[axis], grid.cells(axis) - node[axis]) < grid.halo());
                alike.forEach(k -> (last ? outer : inner).add(firsts[k] + number));
            }
        });
        return IntStream.concat(inner.build(), outer.build()).toArray();
    }

    @Override
    public void row(int number, Kernel.Entries entries) {
        rows.get(number).forEach(entry -> entries.add(entry.column, entry.weight));
    }
}
