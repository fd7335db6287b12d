package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.CoupledSystem;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.MappedOperator;

/**
 * The rows of a coupled system, found by applying it. Columns so far apart that no row reads two of them share a colour, and are
 * probed together.
 */
final class ProbedMatrix implements SparseLu.Rows {
    private record Entry(int column, double weight) {}

    private final Grid grid;
    private final Box box;
    private final int reach;
    private final List<List<Entry>> rows = new ArrayList<>();

    ProbedMatrix(CoupledSystem system) {
        MappedOperator operator = system.blocks().get(0).kernel().operator();
        grid = operator.grid();
        box = operator.unknowns();
        reach = 4 * grid.halo();
        int blocks = system.blocks().size();
        Stream.generate(ArrayList<Entry>::new).limit((long) blocks * box.size()).forEach(rows::add);
        double[] x = new double[blocks * grid.size()];
        double[] image = new double[x.length];
        for (List<int[]> alike : box.points().stream()
                .collect(Collectors.groupingBy(this::colour, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            for (int block = 0; block < blocks; block++) {
                Arrays.fill(x, 0);
                for (int[] node : alike) {
                    x[block * grid.size() + grid.index(node)] = 1;
                }
                system.apply(x, image);
                for (int[] node : alike) {
                    collect(node, block * box.size() + box.number(node), image);
                }
            }
        }
    }

    /** What is left after the last whole period has colours of its own, so that none meets itself across a seam. */
    private List<Integer> colour(int[] node) {
        int period = 2 * reach + 1;
        return IntStream.range(0, node.length)
                .mapToObj(axis -> {
                    int i = node[axis] - box.low(axis);
                    return i < box.length(axis) / period * period || !grid.isPeriodic(axis)
                            ? i % period
                            : period + i % period;
                })
                .toList();
    }

    private void collect(int[] node, int column, double[] image) {
        Box near = box;
        for (int axis = 0; axis < node.length; axis++) {
            if (!grid.isPeriodic(axis)) {
                near = near.with(
                        axis,
                        Math.max(box.low(axis), node[axis] - reach),
                        Math.min(box.high(axis), node[axis] + reach));
            } else if (box.length(axis) > 2 * reach) {
                near = near.with(axis, node[axis] - reach, node[axis] + reach);
            }
        }
        for (int k = 0; k < near.size(); k++) {
            int[] point = near.point(k);
            Arrays.setAll(
                    point, axis -> grid.isPeriodic(axis) ? Math.floorMod(point[axis], grid.cells(axis)) : point[axis]);
            for (int block = 0, index = grid.index(point); index < image.length; block++, index += grid.size()) {
                if (image[index] != 0) {
                    rows.get(block * box.size() + box.number(point)).add(new Entry(column, image[index]));
                }
            }
        }
    }

    @Override
    public void row(int number, Kernel.Entries entries) {
        rows.get(number).forEach(entry -> entries.add(entry.column, entry.weight));
    }
}
