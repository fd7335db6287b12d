package org.lcbc.schemes.time;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.GridSweep;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.field.Lagrange;

/** Extends nodal values into the halo, one axis after another, by extrapolation or periodicity, or from other ranks. */
final class HaloExtension {
    private final Grid grid;
    private final Ranks ranks;

    /** By axis, the weights of the points before the one that is extrapolated. */
    private final double[][] weights;

    HaloExtension(Grid grid, Ranks ranks) {
        this.ranks = ranks;
        this.grid = grid;
        weights = new double[grid.dimension()][];
        Arrays.setAll(
                weights,
                axis -> Lagrange.derivatives(
                        Lagrange.nodes(1, 1, Math.min(grid.cells(axis) + 1, 2 * grid.halo() + 2)), 0)[0]);
    }

    /** The sweeps, in turn. Only the ghosts at the ends of the last axis read other slabs. */
    Stream<GridSweep> of(double[] values) {
        int first = grid.first(grid.dimension() - 1);
        GridSweep.Slabs exchange = (from, to) -> {
            if (from < first) {
                ranks.exchange(grid, values);
            }
        };
        return Stream.concat(
                        IntStream.range(0, grid.dimension())
                                .<GridSweep.Slabs>mapToObj(axis -> (from, to) -> extend(values, axis, from, to)),
                        Stream.of(exchange).filter(any -> ranks.count() > 1))
                .map(slabs -> new GridSweep(values, List.of(values), 0, slabs));
    }

    private void extend(double[] values, int axis, int from, int to) {
        int p = grid.halo();
        int last = grid.dimension() - 1;
        int n = grid.cells(axis);
        Box filled = Box.nodes(grid).with(last, Math.max(grid.first(last), from), Math.min(grid.last(last), to - 1));
        for (int before = 0; before < axis; before++) {
            filled = filled.with(before, grid.first(before) - p, grid.last(before) + p);
        }
        boolean periodic = grid.isPeriodic(axis);
        for (int layer = periodic ? 0 : 1; layer <= p && !(periodic && grid.isCut(axis)); layer++) {
            if (layer > 0 && grid.first(axis) == 0 && (axis < last || from < 0)) {
                fill(values, filled.with(axis, -layer, -layer), axis, grid.stride(axis));
            }
            if (grid.last(axis) == n && (axis < last || to > n + 1)) {
                fill(values, filled.with(axis, n + layer, n + layer), axis, -grid.stride(axis));
            }
        }
    }

    private void fill(double[] values, Box ghosts, int axis, int inward) {
        double[] before = weights[axis];
        for (int row = 0; row < ghosts.rows(); row++) {
            for (int i = ghosts.rowStart(row, grid), end = i + ghosts.length(0); i < end; i++) {
                double sum = 0;
                for (int j = 0; j < before.length; j++) {
                    sum += before[j] * values[i + (j + 1) * inward];
                }
                values[i] = grid.isPeriodic(axis) ? values[i + grid.cells(axis) * inward] : sum;
            }
        }
    }
}
