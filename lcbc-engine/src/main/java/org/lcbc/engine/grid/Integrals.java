package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Lagrange;

/** Quadrature on the nodes, two orders above the scheme's. */
public final class Integrals {
    private Integrals() {}

    /** The integral of a grid array times a physical field over a block. */
    public static double of(Geometry geometry, double[] u, Field measure) {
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
                integral += across * weights[0][i] * jacobian[start + i] * u[start + i];
            }
        }
        return integral
                / IntStream.range(0, grid.dimension()).mapToDouble(grid::cells).reduce(1, (a, b) -> a * b);
    }

    /** The weight of each node of a face in the integral, times a physical field, over the part of it that the problem states. */
    public static double[] overFace(Geometry geometry, Face face, Field measure) {
        Chart chart = geometry.chart();
        Field square = Field.ZERO;
        for (int i = 0; i < geometry.dimension(); i++) {
            square = square.plus(
                    chart.metric(face.axis(), i).times(chart.jacobian()).pow(2));
        }
        double[] weights = geometry.sampler(List.of(square.sqrt().times(chart.pull(measure))))
                .values(geometry.nodes().on(face), 0)[0];
        Box nodes = Box.nodes(geometry.grid()).with(face.axis(), 0, 0);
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

    /** Each cell integrates the polynomial through the nodes nearest to it. Around a period that is the trapezoid rule. */
    private static double[] along(Grid grid, int axis) {
        int n = grid.cells(axis);
        int width = grid.isPeriodic(axis) ? 2 : Math.min(n + 1, 2 * grid.halo() + 2);
        double[] weights = new double[n + 1];
        for (int cell = 0; cell < n; cell++) {
            int first = Math.max(0, Math.min(cell + 1 - width / 2, n + 1 - width));
            double[][] derivatives = Lagrange.derivatives(Lagrange.nodes(first - cell, 1, width), 0.5);
            for (int k = 0; k < width; k += 2) {
                for (int j = 0; j < width; j++) {
                    weights[first + j] += derivatives[k][j] * Math.pow(0.5, k) / Lagrange.factorial(k + 1);
                }
            }
        }
        return weights;
    }
}
