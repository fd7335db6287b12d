package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.MappedOperator;

/** Orders the points of a box for elimination, by nested dissection. EJML has no useful ordering of its own. */
final class Dissection {
    private final Grid grid;
    private final Box box;
    private final int reach;
    private final BitSet taken = new BitSet();
    private final IntStream.Builder order = IntStream.builder();

    private Dissection(Grid grid, Box box, int reach) {
        this.grid = grid;
        this.box = box;
        this.reach = reach;
    }

    /** The numbers of the points, for a matrix whose entries, away from the walls, couple points at most {@code reach} apart. */
    static int[] of(Grid grid, Box box, int reach) {
        Dissection dissection = new Dissection(grid, box, reach);
        Box open = box;
        List<Box> seams = new ArrayList<>();
        for (int axis = 0; axis < grid.dimension(); axis++) {
            if (grid.isPeriodic(axis) && open.length(axis) > reach) {
                seams.add(0, open.with(axis, open.low(axis), open.low(axis) + reach - 1));
                open = open.with(axis, open.low(axis) + reach, open.high(axis));
            }
        }
        dissection.dissect(open);
        seams.forEach(seam -> dissection.reserve(seam).forEach(dissection.order::add));
        return dissection.order.build().toArray();
    }

    /** The same if some rows also read points far away, as at a linked wall. Those go last, or they would fill every separator. */
    static int[] of(Grid grid, Box box, int reach, SparseLu.Rows rows) {
        BitSet far = new BitSet();
        for (int row = 0; row < box.size(); row++) {
            int[] here = box.point(row);
            if (IntStream.range(0, here.length)
                    .anyMatch(axis -> Math.min(here[axis], grid.cells(axis) - here[axis]) <= reach)) {
                rows.row(row, (column, weight) -> {
                    int[] there = box.point(column);
                    for (int axis = 0; axis < here.length; axis++) {
                        int apart = Math.abs(here[axis] - there[axis]);
                        if (Math.min(apart, grid.isPeriodic(axis) ? grid.cells(axis) - apart : apart) > 4 * reach + 2) {
                            far.set(column);
                        }
                    }
                });
            }
        }
        return IntStream.concat(IntStream.of(of(grid, box, reach)).filter(number -> !far.get(number)), far.stream())
                .toArray();
    }

    private void dissect(Box part) {
        int axis = 0;
        for (int k = 1; k < part.dimension(); k++) {
            axis = part.length(k) > part.length(axis) ? k : axis;
        }
        if (part.length(axis) <= 2 * reach + 2) {
            reserve(part).forEach(order::add);
            return;
        }
        int cut = part.low(axis) + (part.length(axis) - reach) / 2;
        // Rows next to a wall reach twice as far along it, through the ghosts, so the separator is wider there.
        List<Integer> separator = reserve(part.with(axis, cut, cut + reach - 1));
        Box beside = part.with(axis, cut + reach, cut + 2 * reach - 1);
        for (int k = 0; k < part.dimension(); k++) {
            if (k != axis && !grid.isPeriodic(k)) {
                separator.addAll(reserve(beside.with(k, part.low(k), Math.min(part.high(k), reach))));
                separator.addAll(reserve(beside.with(k, Math.max(part.low(k), grid.cells(k) - reach), part.high(k))));
            }
        }
        dissect(part.with(axis, part.low(axis), cut - 1));
        dissect(part.with(axis, cut + reach, part.high(axis)));
        separator.forEach(order::add);
    }

    /** The unknowns of a box that no other part has taken. */
    private List<Integer> reserve(Box part) {
        List<Integer> free = new ArrayList<>();
        for (int k = 0; k < part.size(); k++) {
            int unknown = box.number(part.point(k));
            if (!taken.get(unknown)) {
                taken.set(unknown);
                free.add(unknown);
            }
        }
        return free;
    }

    /** The same for the unknowns of several parts in turn. Those at a node go together. Nodes next to the faces of {@code joined} blocks go last, since they separate those. */
    static int[] of(List<MappedOperator> parts, boolean joined) {
        Map<Grid, List<Integer>> onGrid = new LinkedHashMap<>();
        int[] firsts = new int[parts.size() + 1];
        for (int k = 0; k < parts.size(); k++) {
            onGrid.computeIfAbsent(parts.get(k).grid(), any -> new ArrayList<>())
                    .add(k);
            firsts[k + 1] = firsts[k] + parts.get(k).unknowns().size();
        }
        IntStream.Builder inner = IntStream.builder();
        IntStream.Builder outer = IntStream.builder();
        onGrid.forEach((grid, alike) -> {
            Box box = Box.nodes(grid);
            for (int number : of(grid, box, grid.halo())) {
                int[] node = box.point(number);
                boolean last = joined
                        && IntStream.range(0, node.length)
                                .anyMatch(axis -> !grid.isPeriodic(axis)
                                        && Math.min(node[axis], grid.cells(axis) - node[axis]) < grid.halo());
                for (int k : alike) {
                    int own = parts.get(k).unknowns().number(node);
                    if (own >= 0) {
                        (last ? outer : inner).add(firsts[k] + own);
                    }
                }
            }
        });
        return IntStream.concat(inner.build(), outer.build()).toArray();
    }
}
