package org.lcbc.app.results.clip;

import java.util.function.IntToDoubleFunction;
import org.lcbc.api.Face;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;

/**
 * Continues a grid array from a node to a point nearby, by cubics along one axis after another, whose nodes no wall parts. It serves the
 * eye: a probe's fit is more accurate, but would cost a 3D wall as much as its set-up does. Not thread-safe.
 */
final class Continuation {
    private static final int WIDTH = 4;

    /** In cells: an offset this small is the nudge of a line. */
    private static final double NUDGE = 1e-6;

    private final CutRegion region;
    private final IntToDoubleFunction array;
    private final double[] offset = new double[3];

    /** By axis: the places of the line in use, and their steps from its base. */
    private final int[][] places = new int[3][WIDTH];

    private final int[][] steps = new int[3][WIDTH];

    /** The most nodes of a line. More than a cell from the anchor, as in a thin wedge, a cubic would swing out. */
    private int width;

    Continuation(CutRegion region, IntToDoubleFunction array) {
        this.region = region;
        this.array = array;
    }

    /** At a point in index coordinates, from the node at a place. */
    double value(int anchor, double[] at) {
        Canvas canvas = region.canvas;
        System.arraycopy(canvas.offset(at, Canvas.point(canvas.node(anchor))), 0, offset, 0, 3);
        width = Math.max(Math.abs(offset[0]), Math.max(Math.abs(offset[1]), Math.abs(offset[2]))) > 1 + NUDGE
                ? 2
                : WIDTH;
        return moved(anchor, canvas.dimension - 1);
    }

    /** The value at a node that is moved by the offset along all axes up to one. A node alone on its line takes a neighbour's rise. */
    private double moved(int place, int axis) {
        if (axis < 0) {
            return array.applyAsDouble(place);
        }
        double value = moved(place, axis - 1);
        if (Math.abs(offset[axis]) < NUDGE) {
            return value;
        }
        int count = gather(place, axis);
        if (count > 1) {
            return value + rise(axis, count, value);
        }
        for (Face toward : Face.all(region.canvas.dimension)) {
            int beside = region.next(place, toward);
            count = beside < 0 ? 0 : gather(beside, axis);
            if (count > 1) {
                return value + rise(axis, count, moved(beside, axis - 1));
            }
        }
        return value;
    }

    /** Takes nodes from each side of a base in turn, and returns their number. */
    private int gather(int base, int axis) {
        int[] ends = {base, base};
        int[] reached = {0, 0};
        int count = 1;
        for (int side = offset[axis] > 0 ? 1 : 0; count < width && (ends[0] >= 0 || ends[1] >= 0); side = 1 - side) {
            ends[side] = ends[side] < 0 ? -1 : region.next(ends[side], Face.of(axis, side == 1));
            if (ends[side] >= 0) {
                reached[side] += 2 * side - 1;
                places[axis][count] = ends[side];
                steps[axis][count++] = reached[side];
            }
        }
        return count;
    }

    /** From the base of the line to the offset, given the value at the base. */
    private double rise(int axis, int count, double base) {
        int[] at = steps[axis];
        double sum = 0;
        for (int j = 1; j < count; j++) {
            double weight = 1;
            for (int k = 0; k < count; k++) {
                weight *= k == j ? 1 : (offset[axis] - at[k]) / (at[j] - at[k]);
            }
            sum += weight * (moved(places[axis][j], axis - 1) - base);
        }
        return sum;
    }
}
