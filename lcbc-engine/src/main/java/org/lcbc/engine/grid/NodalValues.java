package org.lcbc.engine.grid;

import java.util.Arrays;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;

/** Values on evenly spaced nodes of the unit cube, without ghosts, axis 0 fastest. The grid's halo means nothing here. */
public record NodalValues(Grid grid, double[] values) {
    /** The nodes of a grid array. */
    public static NodalValues of(Grid grid, double[] array) {
        Box nodes = Box.nodes(grid);
        double[] values = new double[nodes.size()];
        for (int row = 0; row < nodes.rows(); row++) {
            System.arraycopy(array, nodes.rowStart(row, grid), values, row * nodes.length(0), nodes.length(0));
        }
        return new NodalValues(grid, values);
    }

    /** A new grid array of these values. */
    public double[] withGhosts() {
        Box nodes = Box.nodes(grid);
        double[] array = new double[grid.size()];
        for (int row = 0; row < nodes.rows(); row++) {
            System.arraycopy(values, row * nodes.length(0), array, nodes.rowStart(row, grid), nodes.length(0));
        }
        return array;
    }

    /** The values on the nodes of another grid, from so many of the nearest nodes along each axis. */
    public NodalValues on(Grid target, int width) {
        double[] current = values;
        int inner = grid.points();
        for (int axis = grid.dimension() - 1, outer = 1; axis >= 0; outer *= target.cells(axis--) + 1) {
            inner /= grid.cells(axis) + 1;
            if (grid.cells(axis) != target.cells(axis)) {
                current = along(axis, target.cells(axis), width, current, inner, outer);
            }
        }
        return new NodalValues(target, current);
    }

    private double[] along(int axis, int m, int width, double[] from, int inner, int outer) {
        int n = grid.cells(axis);
        int used = Math.min(n + 1, width);
        double[] to = new double[inner * (m + 1) * outer];
        for (int i = 0; i <= m; i++) {
            double x = (double) ((long) i * n) / m;
            int first = Math.min((int) x, n - 1) + 1 - used / 2;
            first = grid.isPeriodic(axis) ? first : Math.max(0, Math.min(first, n + 1 - used));
            double[] weights = Lagrange.derivatives(Lagrange.nodes(0, 1, used), x - first)[0];
            for (int j = 0; j < used; j++) {
                int node = grid.isPeriodic(axis) ? Math.floorMod(first + j, n) : first + j;
                for (int block = 0; weights[j] != 0 && block < outer; block++) {
                    for (int k = 0, a = (block * (m + 1) + i) * inner, b = (block * (n + 1) + node) * inner;
                            k < inner;
                            k++) {
                        to[a + k] += weights[j] * from[b + k];
                    }
                }
            }
        }
        return to;
    }

    /** The size of the difference from other values on the same nodes. */
    public NodalValues distance(NodalValues other) {
        double[] distances = new double[values.length];
        Arrays.setAll(distances, i -> Math.abs(values[i] - other.values[i]));
        return new NodalValues(grid, distances);
    }

    public NodalValues times(double factor) {
        return new NodalValues(
                grid, Arrays.stream(values).map(value -> factor * value).toArray());
    }

    public Extent extent() {
        Extent extent = new Extent();
        for (int i = 0; i < values.length; i++) {
            extent.add(values[i], i);
        }
        return extent;
    }
}
