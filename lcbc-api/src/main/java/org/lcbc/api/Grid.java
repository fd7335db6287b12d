package org.lcbc.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Evenly spaced nodes on the unit cube with a halo of ghost points, and their places in a flat array.
 *
 * <p>Along an axis the nodes are 0 to {@code cells(axis)}, and the halo adds {@code halo()} more at each end. The array
 * is dense and axis 0 runs fastest. On a periodic axis the last node is a copy of the first.
 */
public final class Grid {
    private final int[] cells;
    private final int halo;
    private final int periodic;
    private final int[] strides;

    private Grid(int[] cells, int halo, int periodic) {
        this.cells = cells;
        this.halo = halo;
        this.periodic = periodic;
        strides = new int[cells.length + 1];
        strides[0] = 1;
        for (int axis = 0; axis < cells.length; axis++) {
            strides[axis + 1] = Math.multiplyExact(strides[axis], cells[axis] + 1 + 2 * halo);
        }
    }

    /** A grid with one cell count per axis. */
    public static Grid of(int[] cells, int halo) {
        if (cells.length < 1
                || cells.length > 3
                || halo < 0
                || Arrays.stream(cells).anyMatch(n -> n < 1)) {
            throw new IllegalArgumentException("No grid has cells " + Arrays.toString(cells) + " and halo " + halo);
        }
        return new Grid(cells.clone(), halo, 0);
    }

    /** The same grid with the ends of an axis joined. */
    public Grid withPeriodic(int axis) {
        return new Grid(cells, halo, periodic | (1 << Objects.checkIndex(axis, cells.length)));
    }

    /** The number of axes. */
    public int dimension() {
        return cells.length;
    }

    /** The number of cells along an axis. */
    public int cells(int axis) {
        return cells[axis];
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

    /** The number of nodes, without ghosts. */
    public int points() {
        return Arrays.stream(cells).reduce(1, (product, n) -> product * (n + 1));
    }

    /**
     * The place of a node or ghost in an array of {@link #size()} elements, given its index along each axis. The array
     * of {@code Solution.values()} has no ghosts, so its places are those of {@code Solution.index}, not these.
     */
    public int index(int... node) {
        int index = 0;
        for (int axis = 0; axis < cells.length; axis++) {
            index += (node[axis] + halo) * strides[axis];
        }
        return index;
    }

    /** The index along an axis of the node or ghost at a place in the array. */
    public int node(int index, int axis) {
        return index % strides[axis + 1] / strides[axis] - halo;
    }

    /** The cell counts, as in "40 x 80". */
    @Override
    public String toString() {
        return Arrays.stream(cells).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }
}
