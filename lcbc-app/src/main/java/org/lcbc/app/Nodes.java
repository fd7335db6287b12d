package org.lcbc.app;

import java.util.Arrays;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Geometry;

/** Node indices as programs give them. */
final class Nodes {
    private Nodes() {}

    static int[] checked(Grid grid, int[] node) {
        if (node.length != grid.dimension() || Box.nodes(grid).number(node) < 0) {
            throw new IndexOutOfBoundsException(
                    "No node " + Arrays.toString(node) + " in a grid of " + grid + " cells");
        }
        return node;
    }

    static double[] position(Geometry geometry, int[] node) {
        return geometry.position(checked(geometry.grid(), node));
    }
}
