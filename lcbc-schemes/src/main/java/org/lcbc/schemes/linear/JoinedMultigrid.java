package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;
import org.lcbc.api.discrete.Ranks;

/**
 * The preconditioner of joined blocks. Their {@link LowOrderOperator low-order rows} are added up as finite volumes, and
 * {@link AlgebraicMultigrid} coarsens that, so that neither the blocks' orientations nor their materials matter.
 */
final class JoinedMultigrid {
    /** The place of each row, and the places of the unknowns that have no row. */
    private final int[] places;

    private final int[] idle;
    private final AlgebraicMultigrid multigrid;
    private final OneSidedRows oneSided;

    /** By place: the address of the row that it belongs to or -1, its share of that row's volume, and its residual. */
    private final double[] numbers;

    private final double[] shares;
    private final double[] spread;

    /** The idle places that another stands for, and the reader of those. */
    private final int[] copies;

    private final UnaryOperator<double[]> owners;

    /** Where the copies of each row start among those that are read. */
    private final int[] firstCopies;

    private final UnaryOperator<double[]> copyReader;

    JoinedMultigrid(CoupledSystem system) {
        List<LinearSystem> parts = system.parts();
        Ranks ranks = parts.get(0).kernel().operator().ranks();
        int[] offsets = new int[parts.size() + 1];
        IntStream.Builder unknowns = IntStream.builder();
        for (int k = 0; k < parts.size(); k++) {
            MappedOperator operator = parts.get(k).kernel().operator();
            offsets[k + 1] = offsets[k] + operator.grid().size();
            for (int index : SparseLu.places(operator.grid(), operator.unknowns())) {
                unknowns.add(offsets[k] + index);
            }
        }
        int[] all = unknowns.build().toArray();
        IntPredicate hasRow = place -> system.owner(place) == Ranks.address(ranks.rank(), place);
        places = Arrays.stream(all).filter(hasRow).toArray();
        idle = Arrays.stream(all).filter(hasRow.negate()).toArray();
        copies = Arrays.stream(idle).filter(place -> system.owner(place) >= 0).toArray();
        owners = ranks.reader(Arrays.stream(copies).mapToLong(system::owner).toArray());
        numbers = new double[offsets[parts.size()]];
        Arrays.fill(numbers, -1);
        IntStream.range(0, places.length)
                .forEach(row -> numbers[places[row]] = (double) Ranks.address(ranks.rank(), row));
        spreadToCopies(numbers);
        shares = new double[numbers.length];
        spread = new double[numbers.length];
        DistributedRows byPlace = rowsByPlace(system, offsets);
        long[] addresses = Arrays.stream(places)
                .boxed()
                .flatMap(place -> system.copies(place).stream())
                .mapToLong(Long::longValue)
                .toArray();
        firstCopies = new int[places.length + 1];
        IntStream.range(0, places.length)
                .forEach(row -> firstCopies[row + 1] =
                        firstCopies[row] + system.copies(places[row]).size());
        copyReader = ranks.reader(addresses);
        DistributedRows.Rows ofCopies = byPlace.fetch(addresses);
        oneSided = new OneSidedRows(parts.get(0).kernel().operator().grid().halo());
        IntStream.range(0, parts.size())
                .forEach(k -> oneSided.add(parts.get(k), offsets[k], place -> numbers[place] < 0));
        multigrid = new AlgebraicMultigrid(new DistributedRows(ranks, places.length, places.length, (row, entries) -> {
            byPlace.row(places[row], entries);
            IntStream.range(firstCopies[row], firstCopies[row + 1]).forEach(copy -> ofCopies.row(copy, entries));
        }));
    }

    private void spreadToCopies(double[] array) {
        double[] values = owners.apply(array);
        for (int k = 0; k < copies.length; k++) {
            array[copies[k]] = values[k];
        }
    }

    /** What each place adds to its row. */
    private DistributedRows rowsByPlace(CoupledSystem system, int[] offsets) {
        record Link(int row, long column, double weight) {}
        Ranks ranks = system.parts().get(0).kernel().operator().ranks();
        List<DistributedRows.Rows> own = IntStream.range(0, offsets.length - 1)
                .mapToObj(k -> rows(system.parts().get(k), system.capacities(k), offsets[k]))
                .toList();
        List<Link> links = new ArrayList<>();
        system.visit((row, column, weight) -> links.add(new Link(row, column, weight)));
        double[] columns =
                ranks.reader(links.stream().mapToLong(Link::column).toArray()).apply(numbers);
        Map<Integer, List<Integer>> byRow = IntStream.range(0, columns.length)
                .filter(k -> columns[k] >= 0)
                .boxed()
                .collect(Collectors.groupingBy(k -> links.get(k).row));
        return new DistributedRows(ranks, numbers.length, places.length, (place, entries) -> {
            if (numbers[place] >= 0) {
                int part = -Arrays.binarySearch(offsets, place) - 2;
                own.get(part).row(place - offsets[part], entries);
                byRow.getOrDefault(place, List.of())
                        .forEach(k -> entries.add((long) columns[k], shares[place] * links.get(k).weight));
            }
        });
    }

    /** The rows of one part by the places of its grid, each times its node's share of a cell, which is also noted. */
    private DistributedRows.Rows rows(LinearSystem part, double[] capacities, int offset) {
        LowOrderOperator low = new LowOrderOperator(part, part.shift());
        Grid grid = part.kernel().operator().grid();
        int[] used = low.matrix.used();
        int[] node = new int[grid.dimension()];
        double[] columns = Arrays.copyOfRange(numbers, offset, offset + grid.size());
        part.kernel().operator().ranks().exchange(grid, columns);
        return (index, entries) -> {
            double share = capacities[index];
            for (int axis = 0; axis < node.length; axis++) {
                node[axis] = grid.node(index, axis);
                share *= !grid.isPeriodic(axis) && node[axis] % grid.cells(axis) == 0 ? 0.5 : 1;
            }
            shares[offset + index] = share;
            int at = low.matrix.grid.index(node);
            for (int s : used) {
                int neighbour = index;
                for (int axis = 0; axis < node.length; axis++) {
                    int i = node[axis] + CompactMatrix.component(s, axis);
                    neighbour += ((grid.isPeriodic(axis) && !grid.isCut(axis) ? Math.floorMod(i, grid.cells(axis)) : i)
                                    - node[axis])
                            * grid.stride(axis);
                }
                double weight = low.matrix.entries(s)[at];
                if (weight != 0 && columns[neighbour] >= 0) {
                    entries.add((long) columns[neighbour], weight * share / low.weights[at]);
                }
            }
        };
    }

    /** Writes the approximate solution for a right side. */
    void apply(double[] residual, double[] out) {
        Arrays.fill(spread, 0);
        for (int place : places) {
            spread[place] = residual[place];
        }
        spreadToCopies(spread);
        oneSided.apply(spread);
        for (int place = 0; place < spread.length; place++) {
            spread[place] *= shares[place];
        }
        double[] ofCopies = copyReader.apply(spread);
        for (int row = 0; row < places.length; row++) {
            multigrid.b[row] = spread[places[row]];
            for (int copy = firstCopies[row]; copy < firstCopies[row + 1]; copy++) {
                multigrid.b[row] += ofCopies[copy];
            }
        }
        multigrid.cycle();
        for (int row = 0; row < places.length; row++) {
            out[places[row]] = multigrid.x[row];
        }
        for (int place : idle) {
            out[place] = residual[place];
        }
    }
}
