package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.expression.Symbol;
import org.lcbc.api.field.Lagrange;
import org.lcbc.engine.cut.CutRegion;

/** Interpolation at one physical point from the nearest nodes inside the domain, at the scheme's order or better. */
public final class Probe {
    /** In cells: a point this near a grid line lies on it. */
    private static final double ON_A_LINE = 1e-11;

    private final Geometry geometry;

    /** Within one period. */
    private final List<int[]> nodes = new ArrayList<>();

    /** The place of each node in this rank's array, or -1. */
    private final int[] indices;

    private final double[] weights;
    private final double[] unit;

    /** For each axis, the weights of the value and of its derivatives along that. */
    private final double[][][] lines;

    /** The number of the block that it reads. */
    public final int block;

    /** How far the point lies outside that block, as a share of its size. */
    final double miss;

    /** Near a cut wall, what takes the place of those lines. */
    private final @Nullable CutProbe fitted;

    /** At a unit point; nothing if shapes have taken that from the block, and all within some share of the domain from it. */
    static Optional<Probe> at(Geometry geometry, double[] unit, int block, double miss, double slack) {
        int[] cell = IntStream.range(0, geometry.dimension())
                .map(axis -> Math.min(
                        (int) (unit[axis] * geometry.grid().cells(axis)),
                        geometry.grid().cells(axis) - 1))
                .toArray();
        if (geometry.region().isEmpty()) {
            return Optional.of(new Probe(geometry, unit, block, miss));
        }
        CutRegion region = geometry.region().get();
        return CutProbe.within(geometry, region, unit, slack)
                .filter(inside -> region.anchor(inside) >= 0)
                .map(inside -> geometry.isClear(cell)
                        ? new Probe(geometry, unit, block, miss)
                        : new Probe(geometry, unit, block, miss, CutProbe.of(geometry, region, unit, inside)));
    }

    private Probe(Geometry geometry, double[] unit, int block, double miss, CutProbe fitted) {
        this.geometry = geometry;
        this.block = block;
        this.miss = miss;
        this.unit = unit.clone();
        this.fitted = fitted;
        lines = new double[geometry.dimension()][][];
        indices = Arrays.stream(fitted.reading().places())
                .map(geometry.places()::own)
                .toArray();
        weights = fitted.weights(Symbol.unknown());
        Arrays.stream(fitted.reading().places())
                .mapToObj(geometry.places()::node)
                .forEach(nodes::add);
    }

    Probe(Geometry geometry, double[] unit, int block, double miss) {
        fitted = null;
        this.geometry = geometry;
        Grid grid = geometry.grid();
        this.block = block;
        this.miss = miss;
        this.unit = unit.clone();
        Box box = Box.nodes(grid);
        lines = new double[grid.dimension()][][];
        for (int axis = 0; axis < lines.length; axis++) {
            int n = grid.cells(axis);
            int width = Math.min(n + 1, 2 * grid.halo() + 2);
            int first = Math.min((int) (unit[axis] * n), n - 1) + 1 - width / 2;
            if (!grid.isPeriodic(axis)) {
                first = Math.max(0, Math.min(first, n + 1 - width));
            }
            box = box.with(axis, first, first + width - 1);
            lines[axis] = Lagrange.derivatives(Lagrange.nodes(first, 1, width), unit[axis] * n);
        }
        indices = new int[box.size()];
        weights = new double[box.size()];
        for (int k = 0; k < indices.length; k++) {
            int[] node = box.point(k);

            weights[k] = 1;
            for (int axis = 0; axis < node.length; axis++) {
                weights[k] *= lines[axis][0][node[axis] - box.low(axis)];
                node[axis] = grid.isPeriodic(axis) ? Math.floorMod(node[axis], grid.cells(axis)) : node[axis];
            }
            nodes.add(node);
            indices[k] = geometry.partition().own().number(node) < 0 ? -1 : grid.index(node);
        }
    }

    /** Whether its point lies in the block to within rounding, and not only near it. */
    public boolean isInside() {
        return miss <= 1e-12;
    }

    /** Its unit coordinates in that block, and a time. */
    public double[] point(double t) {
        double[] point = Arrays.copyOf(unit, 4);
        point[Window.TIME] = t;
        return point;
    }

    /**
     * Gives the nodes and their weights in a derivative by the unit coordinates, times a factor. A weight that only the rounding of the point
     * keeps from zero is left out.
     */
    void visit(Symbol derivative, double factor, ObjDoubleConsumer<int[]> visitor) {
        double[] shares = factor == 0 ? new double[0] : weights(derivative);
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] != 0) {
                visitor.accept(nodes.get(k), factor * shares[k]);
            }
        }
    }

    private double[] weights(Symbol derivative) {
        double[] shares = fitted != null ? fitted.weights(derivative) : new double[indices.length];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = fitted != null ? shares[k] : 1;
            for (int axis = 0, rest = k; axis < lines.length; axis++) {
                shares[k] *= Math.pow(geometry.grid().cells(axis), derivative.order(axis));
                if (fitted == null) {
                    double share = lines[axis][derivative.order(axis)][rest % lines[axis].length];
                    shares[k] *= derivative.order(axis) == 0 && Math.abs(share - Math.rint(share)) < ON_A_LINE
                            ? Math.rint(share)
                            : share;
                    rest /= lines[axis].length;
                }
            }
        }
        return shares;
    }

    /** Each rank gives those that it holds, so the sum is taken in one order on any number of them. */
    private double[] values(IntToDoubleFunction u) {
        double[] values = new double[indices.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = indices[k] < 0 ? 0 : u.applyAsDouble(indices[k]);
        }
        geometry.partition().merge(values);
        return values;
    }

    /** The physical gradient of the same polynomial. */
    public double[] gradient(double[] u) {
        double[] values = values(index -> u[index]);
        double[] gradient = new double[lines.length];
        for (int along = 0; along < lines.length; along++) {
            double[] shares = weights(Symbol.unknown(along));
            double slope = IntStream.range(0, shares.length)
                    .mapToDouble(k -> shares[k] * values[k])
                    .sum();
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] +=
                        slope * geometry.evaluate(List.of(geometry.chart().metric(along, i)), unit)[0];
            }
        }
        return gradient;
    }

    public double read(double[] u) {
        return read(u, 0);
    }

    /** The value in a grid array that starts at an offset. */
    public double read(double[] u, int offset) {
        return read(index -> u[offset + index]);
    }

    /** The value, given that at each place of a grid array. */
    public double read(IntToDoubleFunction u) {
        return sum(values(u));
    }

    /** The place of each of its nodes in the grid's array; -1 where another rank holds it. */
    public IntStream places() {
        return Arrays.stream(indices);
    }

    /** The value, given this rank's at its {@link #places} and zero for the others. */
    public double weigh(double[] own) {
        geometry.partition().merge(own);
        return sum(own);
    }

    private double sum(double[] values) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += weights[k] * values[k];
        }
        return sum;
    }
}
