package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSystem;
import org.lcbc.api.discrete.MappedOperator;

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

    /** By place: the row that it belongs to or -1, its share of that row's volume, and its residual. */
    private final int[] numbers;

    private final double[] shares;
    private final double[] spread;

    JoinedMultigrid(CoupledSystem system) {
        List<LinearSystem> parts = system.parts();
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
        places =
                Arrays.stream(all).filter(place -> system.owner(place) == place).toArray();
        idle = Arrays.stream(all).filter(place -> system.owner(place) != place).toArray();
        numbers = new int[offsets[parts.size()]];
        Arrays.fill(numbers, -1);
        IntStream.range(0, places.length).forEach(row -> numbers[places[row]] = row);
        Arrays.stream(idle)
                .filter(place -> system.owner(place) >= 0)
                .forEach(place -> numbers[place] = numbers[system.owner(place)]);
        shares = new double[numbers.length];
        spread = new double[numbers.length];
        List<SparseRows> own = IntStream.range(0, parts.size())
                .mapToObj(k -> rows(parts.get(k), system.capacities(k), offsets[k]))
                .toList();
        Map<Integer, List<Consumer<Kernel.Entries>>> more = new HashMap<>();
        IntFunction<List<Consumer<Kernel.Entries>>> moreOf =
                place -> more.computeIfAbsent(numbers[place], any -> new ArrayList<>());
        ObjIntConsumer<Kernel.Entries> ownRow = (entries, place) -> {
            int k = -Arrays.binarySearch(offsets, place) - 2;
            own.get(k).row(place - offsets[k], entries);
        };
        Arrays.stream(idle)
                .filter(place -> numbers[place] >= 0)
                .forEach(place -> moreOf.apply(place).add(entries -> ownRow.accept(entries, place)));
        system.visit((row, column, weight) -> {
            if (numbers[row] >= 0 && numbers[column] >= 0) {
                moreOf.apply(row).add(entries -> entries.add(numbers[column], shares[row] * weight));
            }
        });
        oneSided = new OneSidedRows(parts.get(0).kernel().operator().grid().halo());
        IntStream.range(0, parts.size())
                .forEach(k -> oneSided.add(parts.get(k), offsets[k], place -> numbers[place] < 0));
        multigrid = new AlgebraicMultigrid(SparseRows.of(places.length, places.length, (row, entries) -> {
            ownRow.accept(entries, places[row]);
            more.getOrDefault(row, List.of()).forEach(each -> each.accept(entries));
        }));
    }

    /** The rows of one part by the places of its grid, each times its node's share of a cell, which is also noted. */
    private SparseRows rows(LinearSystem part, double[] capacities, int offset) {
        LowOrderOperator low = new LowOrderOperator(part, part.shift());
        Grid grid = part.kernel().operator().grid();
        int[] used = low.matrix.used();
        int[] node = new int[grid.dimension()];
        return SparseRows.of(grid.size(), places.length, (index, entries) -> {
            if (numbers[offset + index] < 0) {
                return;
            }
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
                    neighbour += ((grid.isPeriodic(axis) ? Math.floorMod(i, grid.cells(axis)) : i) - node[axis])
                            * grid.stride(axis);
                }
                double weight = low.matrix.entries(s)[at];
                if (weight != 0 && numbers[offset + neighbour] >= 0) {
                    entries.add(numbers[offset + neighbour], weight * share / low.weights[at]);
                }
            }
        });
    }

    /** Writes the approximate solution for a right side. */
    void apply(double[] residual, double[] out) {
        for (int place = 0; place < spread.length; place++) {
            spread[place] = numbers[place] < 0 ? 0 : residual[places[numbers[place]]];
        }
        oneSided.apply(spread);
        Arrays.fill(multigrid.b, 0);
        for (int place = 0; place < spread.length; place++) {
            if (numbers[place] >= 0) {
                multigrid.b[numbers[place]] += shares[place] * spread[place];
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
