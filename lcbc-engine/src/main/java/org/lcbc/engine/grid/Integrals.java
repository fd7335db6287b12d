package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Lagrange;

/** Quadrature on the nodes, two orders above the scheme's. */
public final class Integrals {
    private Integrals() {}

    /** The integral of a grid array that starts at an offset, times a physical field, over a block. */
    public static double of(Geometry geometry, double[] u, int offset, Field measure) {
        Grid grid = geometry.grid();
        double[] jacobian = new double[grid.size()];
        geometry.sampler(List.of(
                        geometry.chart().jacobian().abs().times(geometry.chart().pull(measure))))
                .fill(grid, 0, List.of(jacobian));
        double[][] weights = new double[grid.dimension()][];
        Arrays.setAll(weights, axis -> along(grid, axis));
        Box nodes = Box.nodes(grid);
        double integral = 0;

        for (int row = 0; row < nodes.rows(); row++) {
            int[] node = nodes.point(row * nodes.length(0));
            double across = 1;
            for (int axis = 1; axis < node.length; axis++) {
                across *= weights[axis][node[axis]];
            }
            for (int i = 0, start = grid.index(node); i < nodes.length(0); i++) {
                integral += across * weights[0][node[0] + i] * jacobian[start + i] * u[offset + start + i];
            }
        }
        return geometry.partition().sum(integral)
                / IntStream.range(0, grid.dimension()).mapToDouble(grid::cells).reduce(1, (a, b) -> a * b);
    }

    /** The weight of each of this rank's nodes of a face in the integral, times a physical field, over the part of it that the problem states. */
    public static double[] overFace(Geometry geometry, Face face, Field measure) {
        double[] weights = geometry.sampler(
                        List.of(area(geometry, face).times(geometry.chart().pull(measure))))
                .values(geometry.ownNodes(face), 0)[0];
        Box nodes = geometry.own(face);
        for (int axis = 0; axis < geometry.dimension(); axis++) {
            double[] line = along(geometry.stated().grid(), axis);
            for (int k = 0; axis != face.axis() && k < weights.length; k++) {
                int i = nodes.point(k)[axis] - geometry.margin(Face.of(axis, false));
                weights[k] *=
                        i >= 0 && i < line.length ? line[i] / geometry.grid().cells(axis) : 0;
            }
        }
        return weights;
    }

    /** The volume of a cell, or its area on a face. */
    public static Field element(Geometry geometry, Optional<Face> face) {
        return face.map(side -> area(geometry, side))
                .orElseGet(() -> geometry.chart().jacobian().abs())
                .times(1.0
                        / IntStream.range(0, geometry.dimension())
                                .filter(axis -> face.stream().noneMatch(side -> side.axis() == axis))
                                .mapToDouble(geometry.grid()::cells)
                                .reduce(1, (a, b) -> a * b));
    }

    /** Of a face, for each unit of its unit coordinates. */
    public static Field area(Geometry geometry, Face face) {
        Chart chart = geometry.chart();
        return IntStream.range(0, geometry.dimension())
                .mapToObj(i ->
                        chart.metric(face.axis(), i).times(chart.jacobian()).pow(2))
                .reduce(Field.ZERO, Field::plus)
                .sqrt();
    }

    /** The weight of each node along an axis. Around a period that is the trapezoid rule. */
    public static double[] along(Grid grid, int axis) {
        double[] weights = new double[grid.cells(axis) + 1];
        CellRule last = cell(grid, axis, 0, null);
        for (int cell = 0; cell < grid.cells(axis); cell++) {
            last = cell(grid, axis, cell, last);
            for (int j = 0; j < last.nodes.length; j++) {
                weights[last.nodes[j]] += last.weights[j];
            }
        }
        return weights;
    }

    /** The nodes whose polynomial a cell integrates, the first one's offset from the cell, and their weights. */
    public record CellRule(int[] nodes, int offset, double[] weights) {}

    /** It takes its weights from another rule if those are the same. */
    public static CellRule cell(Grid grid, int axis, int cell, @Nullable CellRule other) {
        int n = grid.cells(axis);
        int width = grid.isPeriodic(axis) ? 2 * grid.halo() + 2 : Math.min(n + 1, 2 * grid.halo() + 2);
        int first = grid.isPeriodic(axis)
                ? cell + 1 - width / 2
                : Math.max(0, Math.min(cell + 1 - width / 2, n + 1 - width));
        int[] nodes = IntStream.range(first, first + width)
                .map(i -> grid.isPeriodic(axis) ? Math.floorMod(i, n) : i)
                .toArray();
        if (other != null && other.offset == first - cell) {
            return new CellRule(nodes, other.offset, other.weights);
        }
        double[][] derivatives = Lagrange.derivatives(Lagrange.nodes(first - cell, 1, width), 0.5);
        double[] weights = new double[width];
        for (int k = 0; k < width; k += 2) {
            for (int j = 0; j < width; j++) {
                weights[j] += derivatives[k][j] * Math.pow(0.5, k) / Lagrange.factorial(k + 1);
            }
        }
        return new CellRule(nodes, first - cell, weights);
    }
}
