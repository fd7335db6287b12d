package org.lcbc.app.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.LatticeSampler;

/**
 * The nodes that a picture shows: the line of a 1D grid, the plane of a 2D one, or in 3D the middle layer across each
 * axis. A fine grid is thinned, and keeps its walls.
 */
final class View {
    /**
     * A lattice of nodes with at most two axes, numbered with {@code columns} to a row.
     *
     * @param start where its values begin in a {@link #sample}
     * @param position {@code [axis][node]}
     */
    record Sheet(int columns, int start, int[] indices, double[][] position) {
        int rows() {
            return indices.length / columns;
        }
    }

    private final Geometry geometry;
    private final LatticeSampler sampler;
    private final int[][] kept;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Sheet> edges = new ArrayList<>();
    private int size;

    /** A view with so many cells along each axis at most. */
    View(Geometry geometry, int most) {
        this.geometry = geometry;
        sampler = geometry.sampler(geometry.mapping().coordinates());
        Grid grid = geometry.grid();
        int dimension = grid.dimension();
        kept = new int[dimension][];
        for (int axis = 0; axis < dimension; axis++) {
            int cells = grid.cells(axis);
            int stride = (cells + most - 1) / most;
            kept[axis] = IntStream.rangeClosed(0, (cells + stride - 1) / stride)
                    .map(k -> Math.min(cells, k * stride))
                    .toArray();
        }
        for (int slice = 0; slice < (dimension == 3 ? 3 : 1); slice++) {
            int[][] nodes = kept.clone();
            if (dimension == 3) {
                nodes[slice] = new int[] {grid.cells(slice) / 2};
            }
            sheets.add(sheet(nodes, size));
            size += sheets.get(slice).indices().length;
        }
        Box.cube(dimension, -1, 1).points().forEach(this::addEdge);
    }

    int dimension() {
        return kept.length;
    }

    List<Sheet> sheets() {
        return sheets;
    }

    /** The curves that bound the domain. A periodic seam is not among them. */
    List<Sheet> edges() {
        return edges;
    }

    boolean isThinned() {
        return IntStream.range(0, kept.length)
                .anyMatch(axis -> kept[axis].length <= geometry.grid().cells(axis));
    }

    /** The extent along a physical axis. */
    Span bounds(int axis) {
        Span span = Span.EMPTY;
        for (Sheet sheet : Stream.concat(sheets.stream(), edges.stream()).toList()) {
            span = span.with(sheet.position()[axis]);
        }
        return span;
    }

    /** The values of a grid array at the nodes shown, sheet after sheet. */
    double[] sample(double[] array) {
        double[] values = new double[size];
        for (Sheet sheet : sheets) {
            for (int k = 0; k < sheet.indices().length; k++) {
                values[sheet.start() + k] = array[sheet.indices()[k]];
            }
        }
        return values;
    }

    /** An edge runs along the one axis whose side is 0, at the low (-1) or high (1) end of the others. */
    private void addEdge(int[] sides) {
        int[][] nodes = kept.clone();
        int free = 0;
        for (int axis = 0; axis < sides.length; axis++) {
            if (sides[axis] == 0) {
                free++;
            } else if (geometry.grid().isPeriodic(axis)) {
                return;
            } else {
                nodes[axis] = new int[] {sides[axis] < 0 ? 0 : geometry.grid().cells(axis)};
            }
        }
        if (free == 1) {
            edges.add(sheet(nodes, 0));
        }
    }

    private Sheet sheet(int[][] nodes, int start) {
        Grid grid = geometry.grid();
        List<double[]> ticks = new ArrayList<>();
        int columns = 1;
        for (int axis = 0; axis < nodes.length; axis++) {
            double cells = grid.cells(axis);
            ticks.add(Arrays.stream(nodes[axis]).mapToDouble(i -> i / cells).toArray());
            columns = columns > 1 ? columns : nodes[axis].length;
        }
        Lattice lattice = new Lattice(ticks);
        int[] indices = new int[lattice.size()];
        for (int k = 0; k < indices.length; k++) {
            for (int axis = 0, rest = k; axis < nodes.length; rest /= nodes[axis++].length) {
                indices[k] += (nodes[axis][rest % nodes[axis].length] + grid.halo()) * grid.stride(axis);
            }
        }
        return new Sheet(columns, start, indices, sampler.values(lattice, 0));
    }
}
