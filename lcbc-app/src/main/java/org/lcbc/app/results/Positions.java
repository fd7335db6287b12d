package org.lcbc.app.results;

import java.io.IOException;
import java.util.Arrays;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;

/** The physical positions of nodes, evaluated a block at a time so that a file of any size takes little memory. */
final class Positions {
    private static final int BLOCK = 1 << 15;

    /** Receives one node: its place in the grid's array, and three coordinates in an array that is reused. */
    interface Visitor {
        void accept(int index, double[] position) throws IOException;
    }

    private Positions() {}

    /** Visits every node, with axis 0 fastest. */
    static void forEach(Geometry geometry, Visitor visitor) throws IOException {
        Grid grid = geometry.grid();
        Box nodes = Box.nodes(grid);
        Lattice all = geometry.nodes();
        LatticeSampler sampler = geometry.sampler(geometry.mapping().coordinates());
        int last = grid.dimension() - 1;
        int layers = Math.max(1, BLOCK / (grid.points() / nodes.length(last)));
        double[] position = new double[3];
        for (int from = 0; from < nodes.length(last); from += layers) {
            int to = Math.min(from + layers, nodes.length(last));
            double[][] x =
                    sampler.values(all.with(last, Arrays.copyOfRange(all.ticks().get(last), from, to)), 0);
            Box block = nodes.with(last, from, to - 1);
            int length = block.length(0);
            for (int row = 0; row < block.rows(); row++) {
                int start = block.rowStart(row, grid);
                for (int i = 0; i < length; i++) {
                    for (int axis = 0; axis <= last; axis++) {
                        position[axis] = x[axis][row * length + i];
                    }
                    visitor.accept(start + i, position);
                }
            }
        }
    }
}
