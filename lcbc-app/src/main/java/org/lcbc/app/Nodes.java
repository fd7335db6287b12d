package org.lcbc.app;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Geometry;

/** Node indices as programs give them. */
final class Nodes {
    private Nodes() {}

    static int[] checked(Grid grid, int[] node) {
        if (node.length != grid.dimension() || Box.nodes(grid).number(node) < 0) {
            throw new IndexOutOfBoundsException("No node " + Arrays.toString(node) + " in "
                    + (IntStream.range(0, grid.dimension()).anyMatch(grid::isCut) ? "this rank's piece of " : "")
                    + "a grid of " + grid + " cells");
        }
        return node;
    }

    static double[] position(Geometry geometry, int[] node) {
        return geometry.position(checked(geometry.grid(), node));
    }
}
