package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;

/**
 * Fields that hold unknowns, at any point of this rank's cells. In each cell an unknown is the polynomial through the 2p + 2 nearest
 * nodes along each axis. No ghost behind a wall is read, so nothing here shares the scheme's differences. Not thread-safe.
 */
public final class Interpolated {
    /** Within a cell a field is nearly linear, so a root has all its digits after so many steps. */
    private static final int ITERATIONS = 8;

    private final Geometry geometry;
    private final Grid grid;
    private final FieldSampler sampler;
    private final List<Symbol> symbols;
    private final double[][] arrays;

    /** By symbol, the values at the nodes of the cell's polynomial, and then what is left of them as each axis is summed over. */
    private final double[][] nodes;

    private final double[] partial;
    private final int[] widths;

    /** By the number of nodes and the first one's offset: {@code [k][j]} is the weight of node j in the k-th derivative at the cell's start. */
    private final Map<Integer, double[][]> series = new HashMap<>();

    private final double[][][] current;
    private final double[][][] weights;
    private final double[] point = new double[4];
    private int[] cell = {};

    /** Of fields of the unit coordinates. */
    public Interpolated(Geometry geometry, List<Field> fields) {
        this.geometry = geometry;
        grid = geometry.grid();
        sampler = new FieldSampler(fields, geometry.resolution(), 1);
        symbols = fields.stream()
                .flatMap(field -> Symbolic.symbols(field).stream())
                .distinct()
                .toList();
        arrays = new double[symbols.size()][];
        widths = IntStream.range(0, grid.dimension())
                .map(axis -> Math.min(grid.cells(axis) + 1, 2 * grid.halo() + 2))
                .toArray();
        partial = new double[Arrays.stream(widths).reduce(1, (a, b) -> a * b)];
        nodes = new double[symbols.size()][partial.length];
        current = new double[widths.length][][];
        weights = new double[widths.length][3][2 * grid.halo() + 2];
    }

    /** Takes the grid array that each symbol is a derivative in space of. All ranks must call it. */
    public void bind(Function<Symbol, double[]> source, double t) {
        point[Window.TIME] = t;
        Arrays.setAll(arrays, k -> source.apply(symbols.get(k)));
        Arrays.stream(arrays).distinct().forEach(array -> geometry.widen(array, 0));
    }

    /** Moves to the cell that begins at one of this rank's nodes. On the last node of an axis, that is the last cell. */
    public void enter(int[] node) {
        cell = node.clone();
        int[] places = {0};
        for (int axis = 0; axis < widths.length; axis++) {
            int n = grid.cells(axis);
            int width = widths[axis];
            int first = cell[axis] + 1 - width / 2;
            first = grid.isPeriodic(axis) ? first : Math.max(0, Math.min(first, n + 1 - width));
            int offset = first - cell[axis];
            current[axis] = series.computeIfAbsent(
                    100 * width + offset, any -> Lagrange.derivatives(Lagrange.nodes(offset, 1, width), 0));
            int[] before = places;
            places = new int[before.length * width];
            for (int i = 0; i < places.length; i++) {
                int at = first + i / before.length;
                at = grid.isPeriodic(axis) && !grid.isCut(axis) ? Math.floorMod(at, n) : at;
                places[i] = before[i % before.length] + (at - cell[axis]) * grid.stride(axis);
            }
        }
        int origin = grid.index(cell);
        for (int k = 0; k < arrays.length; k++) {
            for (int i = 0; i < places.length; i++) {
                nodes[k][i] = arrays[k][origin + places[i]];
            }
        }
    }

    /** The fields at so many cells from that node along each axis. The array is reused. */
    public double[] at(double[] offsets) {
        for (int axis = 0; axis < widths.length; axis++) {
            point[axis] = (cell[axis] + offsets[axis]) / grid.cells(axis);
            point[axis] -= grid.isPeriodic(axis) ? Math.floor(point[axis]) : 0;
            for (int order = 0; order < 3; order++) {
                for (int j = 0; j < widths[axis]; j++) {
                    double sum = 0;
                    for (int k = widths[axis] - 1; k >= order; k--) {
                        sum = current[axis][k][j] + sum * offsets[axis] / (k - order + 1);
                    }
                    weights[axis][order][j] = sum;
                }
            }
        }
        for (int k = 0; k < arrays.length; k++) {
            sampler.input(symbols.get(k))[0] = contract(symbols.get(k), nodes[k]);
        }
        return sampler.at(point);
    }

    /** The offset from 0 to 1 along an axis at which one of the fields has a value, by the secant method. It is written to the offsets. */
    public double root(int field, double[] offsets, int axis, double value) {
        double older = 0;
        offsets[axis] = 0;
        double before = at(offsets)[field] - value;
        offsets[axis] = 1;
        for (int n = 0; n < ITERATIONS && Math.abs(offsets[axis] - older) > 1e-9; n++) {
            double now = at(offsets)[field] - value;
            double step = now == before ? 0 : now * (offsets[axis] - older) / (now - before);
            older = offsets[axis];
            before = now;
            offsets[axis] = Math.max(0, Math.min(1, older - step));
        }
        return offsets[axis];
    }

    private double contract(Symbol symbol, double[] values) {
        double[] from = values;
        double scale = 1;
        for (int axis = 0, length = values.length; axis < widths.length; axis++) {
            double[] line = weights[axis][symbol.order(axis)];
            length /= widths[axis];
            for (int i = 0; i < length; i++) {
                double sum = 0;
                for (int j = 0; j < widths[axis]; j++) {
                    sum += line[j] * from[i * widths[axis] + j];
                }
                partial[i] = sum;
            }
            from = partial;
            for (int n = 0; n < symbol.order(axis); n++) {
                scale *= grid.cells(axis);
            }
        }
        return scale * from[0];
    }
}
