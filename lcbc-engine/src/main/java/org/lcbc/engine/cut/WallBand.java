package org.lcbc.engine.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;

/** Covers the nodes of a region that lie near its walls with a few boxes, which do not overlap. */
public final class WallBand {

    /** The boxes are made of cubes of so many nodes along each axis. */
    public static final int CUBE = 8;

    private WallBand() {}

    /** Every node within some cells of a wall along each axis is covered, and none that is more than {@link #CUBE} further. */
    public static List<Box> of(CutRegion region, int width) {
        Grid grid = region.canvas.grid;
        Box cubes = Box.nodes(grid);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            cubes = cubes.with(axis, 0, grid.cells(axis) / CUBE);
        }
        BitSet near = new BitSet();
        for (WallPoint point : region.points) {
            mark(grid, cubes, region.canvas.node(point.place()), 0, width, near);
        }
        List<Box> boxes = new ArrayList<>();
        for (int number : near.stream().toArray()) {
            int[] cube = cubes.point(number);
            Box box = Box.nodes(grid);
            for (int axis = 0; axis < cube.length; axis++) {
                box = box.with(axis, CUBE * cube[axis], Math.min(grid.cells(axis), CUBE * cube[axis] + CUBE - 1));
            }
            if (box.points().stream().anyMatch(region::holds)) {
                append(boxes, box);
            }
        }
        return boxes;
    }

    /** Replaces the indices of a node by those of each cube near it, from an axis on. */
    private static void mark(Grid grid, Box cubes, int[] node, int axis, int width, BitSet near) {
        if (axis == node.length) {
            near.set(cubes.number(node));
            return;
        }
        int centre = node[axis];
        for (int i = centre - width, last = -1; i <= centre + width; i++) {
            int index = grid.isPeriodic(axis)
                    ? Math.floorMod(i, grid.cells(axis))
                    : Math.max(0, Math.min(grid.cells(axis), i));
            if (index / CUBE != last) {
                last = index / CUBE;
                node[axis] = last;
                mark(grid, cubes, node, axis + 1, width, near);
            }
        }
        node[axis] = centre;
    }

    /** A cube that goes on from the last box along the first axis lengthens its rows. */
    private static void append(List<Box> boxes, Box cube) {
        Box last = boxes.isEmpty() ? cube : boxes.get(boxes.size() - 1);
        if (last.high(0) + 1 == cube.low(0)
                && IntStream.range(1, cube.dimension()).allMatch(axis -> last.low(axis) == cube.low(axis))) {
            boxes.set(boxes.size() - 1, last.with(0, last.low(0), cube.high(0)));
        } else {
            boxes.add(cube);
        }
    }
}
