package org.lcbc.schemes.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.schemes.kernel.RowSum;
import org.lcbc.schemes.kernel.Taps;

/**
 * A matrix that couples each unknown of a grid with a halo of one to its 3^d nearest points. It is stored as one grid
 * array per direction, and directions that are never used take no memory.
 */
final class CompactMatrix {
    final Grid grid;

    /** The unknowns of this rank, and of all. */
    final Box box;

    final Box whole;
    final Ranks ranks;

    /** The offsets -1..1 along each axis. Their numbers rise with their places in the grid's array. */
    final Box directions;

    final int centre;
    final int[] offsets;
    private final double[] @Nullable [] entries;

    CompactMatrix(Grid grid, Box box, Ranks ranks) {
        this.ranks = ranks;
        whole = new Box(
                IntStream.range(0, grid.dimension())
                        .map(axis -> (int) -ranks.max(-box.low(axis)))
                        .toArray(),
                IntStream.range(0, grid.dimension())
                        .map(axis -> (int) ranks.max(box.high(axis)))
                        .toArray());
        this.grid = grid;
        this.box = box;
        directions = Box.cube(grid.dimension(), -1, 1);
        centre = directions.size() / 2;
        entries = new double[directions.size()][];
        offsets = new int[directions.size()];
        int origin = grid.index(new int[grid.dimension()]);
        Arrays.setAll(offsets, s -> grid.index(directions.point(s)) - origin);
    }

    /** A piece of a grid with a halo of one, periodic like another. */
    static Grid gridLike(Grid other, int[] cells, Box nodes) {
        Grid grid = Grid.piece(cells, 1, nodes.point(0), nodes.point(nodes.size() - 1));
        for (int axis = 0; axis < cells.length; axis++) {
            grid = other.isPeriodic(axis) ? grid.withPeriodic(axis) : grid;
        }
        return grid;
    }

    static int[] cells(Grid grid) {
        return IntStream.range(0, grid.dimension()).map(grid::cells).toArray();
    }

    /** How a direction's number changes with a step along an axis. */
    static int step(int axis) {
        return axis == 0 ? 1 : axis == 1 ? 3 : 9;
    }

    static int component(int direction, int axis) {
        return direction / step(axis) % 3 - 1;
    }

    /** The directions in use. */
    int[] used() {
        return IntStream.range(0, entries.length)
                .filter(s -> entries[s] != null)
                .toArray();
    }

    /** The entries of a direction, which are created on first use. */
    double[] entries(int direction) {
        double[] array = entries[direction];
        if (array == null) {
            array = new double[grid.size()];
            entries[direction] = array;
        }
        return array;
    }

    /** The product with the entries of some directions. */
    RowSum product(int[] directions) {
        List<RowSum.Group> groups = new ArrayList<>();
        for (int s : directions) {
            Taps neighbour = new Taps();
            neighbour.add(offsets[s], 1);
            groups.add(RowSum.Group.of(neighbour, entries(s)));
        }
        return new RowSum(groups);
    }

    /** Copies the unknowns next to each periodic seam or cut into the halo beyond it. */
    void wrap(double[] x) {
        for (int axis = 0; axis < grid.dimension(); axis++) {
            if (grid.isPeriodic(axis) && !grid.isCut(axis)) {
                int stride = grid.stride(axis);
                int period = grid.cells(axis) * stride;
                for (int start = 0; start < x.length; start += grid.stride(axis + 1)) {
                    System.arraycopy(x, start + period, x, start, stride);
                    System.arraycopy(x, start + stride, x, start + stride + period, stride);
                }
            }
        }
        ranks.exchange(grid, x);
    }

    /** Makes every rank use the directions that any does. */
    void agreeOnDirections() {
        for (double used : ranks.gather(Arrays.stream(used()).map(s -> 1 << s).sum())) {
            IntStream.range(0, entries.length)
                    .filter(s -> ((int) used >> s & 1) == 1)
                    .forEach(this::entries);
        }
    }

    /** All of this matrix, on every rank. */
    CompactMatrix gathered() {
        int[] cells = cells(grid);
        CompactMatrix all =
                new CompactMatrix(gridLike(grid, cells, new Box(new int[cells.length], cells)), whole, Ranks.ONE);
        Arrays.stream(used()).forEach(s -> gather(entries(s), all.grid, all.entries(s)));
        return all;
    }

    /** Overwrites an array of the whole grid with the unknowns of all ranks. */
    void gather(double[] own, Grid all, double[] out) {
        Arrays.fill(out, 0);
        copy(own, grid, out, all);
        ranks.merge(out);
    }

    /** Copies this rank's unknowns from one layout to another. */
    void copy(double[] from, Grid source, double[] to, Grid target) {
        for (int row = 0; row < box.rows(); row++) {
            System.arraycopy(from, box.rowStart(row, source), to, box.rowStart(row, target), box.length(0));
        }
    }

    SparseLu factorise() {
        int[] used = used();
        int[] places = SparseLu.places(grid, box);
        // By place: one more than the number of its unknown, across a periodic seam too.
        double[] numbers = new double[grid.size()];
        for (int number = 0; number < places.length; number++) {
            numbers[places[number]] = number + 1;
        }
        wrap(numbers);
        return new SparseLu(places, () -> Dissection.of(grid, box, 1), (number, row) -> {
            int place = places[number];
            for (int s : used) {
                if (numbers[place + offsets[s]] > 0) {
                    row.add((int) numbers[place + offsets[s]] - 1, entries(s)[place]);
                }
            }
        });
    }
}
