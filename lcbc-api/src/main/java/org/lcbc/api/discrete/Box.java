package org.lcbc.api.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.status.Experimental;

/** The indices from a low to a high corner, both included. Its rows run along axis 0. Immutable. */
@Experimental
public final class Box {
    private final int[] low;
    private final int[] high;

    /** The box between two corners. */
    public Box(int[] low, int[] high) {
        this.low = low.clone();
        this.high = high.clone();
    }

    /** The same range along every axis. */
    public static Box cube(int dimension, int low, int high) {
        int[] lows = new int[dimension];
        int[] highs = new int[dimension];
        Arrays.fill(lows, low);
        Arrays.fill(highs, high);
        return new Box(lows, highs);
    }

    /** All nodes in a grid's array. */
    public static Box nodes(Grid grid) {
        return new Box(
                IntStream.range(0, grid.dimension()).map(grid::first).toArray(),
                IntStream.range(0, grid.dimension()).map(grid::last).toArray());
    }

    /** The indices that lie in another box too. Along an axis where there is none, its length is 0. */
    public Box intersection(Box other) {
        Box box = new Box(low, high);
        for (int axis = 0; axis < low.length; axis++) {
            box.low[axis] = Math.max(low[axis], other.low[axis]);
            box.high[axis] = Math.max(box.low[axis] - 1, Math.min(high[axis], other.high[axis]));
        }
        return box;
    }

    /** This box with another range along one axis. */
    public Box with(int axis, int from, int to) {
        Box box = new Box(low, high);
        box.low[axis] = from;
        box.high[axis] = to;
        return box;
    }

    /** The number of axes. */
    public int dimension() {
        return low.length;
    }

    /** The first index along an axis. */
    public int low(int axis) {
        return low[axis];
    }

    /** The last index along an axis. */
    public int high(int axis) {
        return high[axis];
    }

    /** The number of indices along an axis. */
    public int length(int axis) {
        return high[axis] - low[axis] + 1;
    }

    /** The number of points. */
    public int size() {
        return Math.multiplyExact(rows(), length(0));
    }

    /** The number of rows. */
    public int rows() {
        int rows = 1;
        for (int axis = 1; axis < low.length; axis++) {
            rows *= length(axis);
        }
        return rows;
    }

    /** The place in a grid's array where a row starts. */
    public int rowStart(int row, Grid grid) {
        int index = grid.index(low);
        int rest = row;
        for (int axis = 1; axis < low.length; axis++) {
            index += rest % length(axis) * grid.stride(axis);
            rest /= length(axis);
        }
        return index;
    }

    /** The point with a number from 0 to {@code size() - 1}; axis 0 runs fastest. */
    public int[] point(int number) {
        int[] point = new int[low.length];
        int rest = number;
        for (int axis = 0; axis < low.length; axis++) {
            point[axis] = low[axis] + rest % length(axis);
            rest /= length(axis);
        }
        return point;
    }

    /** The number of a point, or -1 if it is outside. */
    public int number(int[] point) {
        int number = 0;
        for (int axis = low.length - 1; axis >= 0; axis--) {
            if (point[axis] < low[axis] || point[axis] > high[axis]) {
                return -1;
            }
            number = number * length(axis) + point[axis] - low[axis];
        }
        return number;
    }

    /** Every point, in the order of their numbers. For small boxes. */
    public List<int[]> points() {
        return IntStream.range(0, size()).mapToObj(this::point).toList();
    }
}
