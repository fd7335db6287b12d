package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.PointReader;
import org.lcbc.engine.ranks.Partition;

/** Takes values from a region to the same material on another grid. Where a box of nodes would reach past a wall, a local polynomial serves. */
final class CutTransfer {
    private CutTransfer() {}

    /** From so many nodes along each axis. */
    static NodalValues of(NodalValues from, CutRegion region, Partition target, int width) {
        Grid grid = region.canvas.grid;
        CutRegion other = region.on(target);
        if (other.equals(region)) {
            return new NodalValues(
                    target,
                    new NodalValues(from.partition(), from.values())
                            .on(target, width)
                            .values(),
                    Optional.of(other));
        }
        Box nodes = from.partition().own();
        double[] marked = from.values().clone();
        for (int row = 0, k = 0; row < nodes.rows(); row++) {
            for (int place = nodes.rowStart(row, grid), end = place + nodes.length(0); place < end; place++, k++) {
                marked[k] = region.isWhole(place) ? marked[k] : Double.NaN;
            }
        }
        double[] boxed =
                new NodalValues(from.partition(), marked).on(target, width).values();
        NodalValues result = new NodalValues(target, new double[boxed.length], Optional.of(other));
        result.held().forEach(k -> result.values()[k] = boxed[k]);
        int[] near = result.held().filter(k -> Double.isNaN(boxed[k])).toArray();
        List<double[]> points = onGrid(grid, target, near, other.canvas::nudged);
        List<double[]> exact = onGrid(grid, target, near, Canvas::point);
        RegionPlaces places = new RegionPlaces(region, from.partition());
        PointReader reader = new PointReader(region, exact, PointReader.tiles(region, points, List.of()), false);
        double[] found = reader.readOnce(places.fetch(reader::places).values(from.withGhosts(places.grid()), 0));
        IntStream.range(0, near.length).forEach(i -> result.values()[near[i]] = found[i]);
        return result;
    }

    /** The index coordinates on a grid of some of the target's nodes, given their places on its own. */
    private static List<double[]> onGrid(Grid grid, Partition target, int[] numbers, Function<int[], double[]> place) {
        return Arrays.stream(numbers)
                .mapToObj(k -> {
                    double[] at = place.apply(target.own().point(k));
                    Arrays.setAll(
                            at, axis -> axis < grid.dimension() ? at[axis] * grid.cells(axis) / target.cells(axis) : 0);
                    return at;
                })
                .toList();
    }
}
