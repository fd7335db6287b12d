package org.lcbc.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcbc.api.status.Experimental;

/**
 * Evenly spaced nodes on the unit cube with a halo of ghost points, and their places in a flat array.
 *
 * <p>Along an axis the nodes are 0 to {@code cells(axis)}, and the halo adds {@code halo()} more at each end. The array
 * is dense and axis 0 runs fastest. On a periodic axis the last node is a copy of the first.
 *
 * <p>Where a problem runs on several ranks, the array of each holds one {@link #piece piece} of the nodes. Those keep the
 * indices that they have in the whole.
 */
public final class Grid {
    private final int[] cells;
    private final int[] first;
    private final int[] last;
    private final int halo;
    private final int periodic;
    private final int[] strides;

    /** Along each axis, the index of the array's first place. */
    private final int[] origin;

    private Grid(int[] cells, int[] first, int[] last, int halo, int periodic) {
        this.cells = cells;
        this.first = first;
        this.last = last;
        this.halo = halo;
        this.periodic = periodic;
        origin = new int[cells.length];
        strides = new int[cells.length + 1];
        strides[0] = 1;
        for (int axis = 0; axis < cells.length; axis++) {
            int layers = halo + (isCut(axis) ? 1 : 0);
            origin[axis] = first[axis] - layers;
            strides[axis + 1] = Math.multiplyExact(strides[axis], last[axis] - first[axis] + 1 + 2 * layers);
        }
    }

    /** A grid with one cell count per axis. */
    public static Grid of(int[] cells, int halo) {
        return piece(cells, halo, new int[cells.length], cells);
    }

    /** The nodes of a grid from one corner to another. Along an axis that is cut, the array has one more layer than the halo. */
    @Experimental
    public static Grid piece(int[] cells, int halo, int[] first, int[] last) {
        if (cells.length < 1
                || cells.length > 3
                || halo < 0
                || Arrays.stream(cells).anyMatch(n -> n < 1)) {
            throw new IllegalArgumentException("No grid has cells " + Arrays.toString(cells) + " and halo " + halo);
        }
        for (int axis = 0; axis < cells.length; axis++) {
            Objects.checkFromToIndex(first[axis], last[axis], cells[axis]);
        }
        return new Grid(cells.clone(), first.clone(), last.clone(), halo, 0);
    }

    /** The same grid with the ends of an axis joined. */
    public Grid withPeriodic(int axis) {
        return new Grid(cells, first, last, halo, periodic | (1 << Objects.checkIndex(axis, cells.length)));
    }

    /** The number of axes. */
    public int dimension() {
        return cells.length;
    }

    /** The number of cells along an axis. */
    public int cells(int axis) {
        return cells[axis];
    }

    /** The first node of the array along an axis: 0, unless the grid is cut there. */
    @Experimental
    public int first(int axis) {
        return first[axis];
    }

    /** The last node of the array along an axis. */
    @Experimental
    public int last(int axis) {
        return last[axis];
    }

    /** Whether other ranks hold some of the nodes along an axis. */
    @Experimental
    public boolean isCut(int axis) {
        return first[axis] > 0 || last[axis] < cells[axis];
    }

    /** The number of ghost layers: half the order. */
    public int halo() {
        return halo;
    }

    /** Whether the ends of an axis are joined. */
    public boolean isPeriodic(int axis) {
        return (periodic & (1 << axis)) != 0;
    }

    /** The distance in the array between neighbours along an axis. */
    public int stride(int axis) {
        return strides[axis];
    }

    /** The length of an array of values, ghosts included. */
    public int size() {
        return strides[cells.length];
    }

    /** The number of nodes in the array, without ghosts. */
    public int points() {
        return IntStream.range(0, cells.length)
                .map(axis -> last[axis] - first[axis] + 1)
                .reduce(1, (a, b) -> a * b);
    }

    /**
     * The place of a node or ghost in an array of {@link #size()} elements, given its index along each axis. The array
     * of {@code Solution.values()} has no ghosts, so its places are those of {@code Solution.index}, not these.
     */
    public int index(int... node) {
        int index = 0;
        for (int axis = 0; axis < cells.length; axis++) {
            index += (node[axis] - origin[axis]) * strides[axis];
        }
        return index;
    }

    /** The index along an axis of the node or ghost at a place in the array. */
    public int node(int index, int axis) {
        return index % strides[axis + 1] / strides[axis] + origin[axis];
    }

    /** The cell counts, as in "40 x 80". */
    @Override
    public String toString() {
        return Arrays.stream(cells).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }
}
