package org.lcbc.engine.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.NumericalException;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Figures;

/**
 * The solution at one time.
 *
 * @param values laid out by the grid, ghosts included, and then the walls' variables
 * @param steps how many the integrator has taken; 0 if that is not known
 */
public record Frame(Simulation simulation, double time, double[] values, long steps) {
    /** The largest error inside, within p nodes of one wall, and within p nodes of two or more. */
    public record Errors(double interior, double faces, double corners) {
        public double max() {
            return Math.max(interior, Math.max(faces, corners));
        }
    }

    Frame after(long taken) {
        return new Frame(simulation, time, values, taken);
    }

    /** A frame with its own values. */
    public Frame copy() {
        return new Frame(simulation, time, values.clone(), steps);
    }

    public Grid grid() {
        return simulation.geometry().grid();
    }

    /** Fails if any node holds a value that is not finite. */
    public void checkFinite() {
        Geometry geometry = simulation.geometry();
        Grid grid = geometry.grid();
        Box nodes = Box.nodes(grid);
        double[] u = values;
        for (int k = 0; k < simulation.variables().size(); k++) {
            if (!Double.isFinite(variables()[k])) {
                throw new NumericalException(
                        "The variable " + simulation.variables().get(k) + " is not finite"
                                + (time > 0 ? " by t = " + Figures.brief(time) : "")
                                + ". Check its rate, or take a smaller step.");
            }
        }
        geometry.workers().forEach(nodes.rows(), 8L * nodes.length(0), (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                int start = nodes.rowStart(row, grid);
                for (int i = 0, length = nodes.length(0); i < length; i++) {
                    if (!Double.isFinite(u[start + i])) {
                        throw new NumericalException("The solution is not finite at "
                                + geometry.describe(geometry.unit(nodes.point(row * length + i)))
                                + (time > 0 ? " by t = " + Figures.brief(time) : "")
                                + ". Either it really grows without bound, as a positive coefficient of u can cause, or the"
                                + " scheme is unstable. Try a shorter run, a smaller step or a lower order.");
                    }
                }
            }
        });
    }

    /** The least and greatest value over all nodes. */
    public DoubleSummaryStatistics range() {
        Box nodes = Box.nodes(grid());
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < nodes.rows(); row++) {
            for (int i = nodes.rowStart(row, grid()), end = i + nodes.length(0); i < end; i++) {
                min = values[i] < min ? values[i] : min;
                max = values[i] > max ? values[i] : max;
            }
        }
        return DoubleStream.of(min, max).summaryStatistics();
    }

    /** The values at the model's probes. */
    public double[] probes() {
        return simulation.probes().read(values);
    }

    /** The values of the walls' own variables. */
    public double[] variables() {
        return Arrays.copyOfRange(
                values, grid().size(), grid().size() + simulation.variables().size());
    }

    /** The single numbers of the solution: the probes, and then the variables. */
    public double[] readings() {
        return DoubleStream.concat(Arrays.stream(probes()), Arrays.stream(variables()))
                .toArray();
    }

    /** A new grid array of the computed minus the exact solution, if there is one. */
    public Optional<double[]> error() {
        Geometry geometry = simulation.geometry();
        return simulation.model().exact().map(exact -> {
            double[] error = new double[values.length];
            Extent extent = geometry.sampler(List.of(geometry.chart().pull(exact)))
                    .fill(grid(), time, List.of(error))
                    .get(0);
            if (extent.nonFiniteAt >= 0) {
                throw simulation
                        .discretization()
                        .problem()
                        .notFinite(
                                "exact", "the exact solution", geometry.nodes().point(extent.nonFiniteAt, time));
            }
            Arrays.setAll(error, i -> values[i] - error[i]);
            return error;
        });
    }

    /** The errors against the exact solution, if there is one. */
    public Optional<Errors> errors() {
        return error().map(error -> largest(grid(), error));
    }

    /** The largest sizes in a grid array, by how many walls are near. */
    public static Errors largest(Grid grid, double[] array) {
        Box nodes = Box.nodes(grid);
        double[] largest = new double[3];
        for (int row = 0; row < nodes.rows(); row++) {
            int[] node = nodes.point(row * nodes.length(0));
            int walls = IntStream.range(1, node.length)
                    .map(axis -> nearWall(grid, axis, node[axis]))
                    .sum();
            for (int i = 0, start = grid.index(node); i < nodes.length(0); i++) {
                int kind = Math.min(2, walls + nearWall(grid, 0, i));
                largest[kind] = Math.max(largest[kind], Math.abs(array[start + i]));
            }
        }
        return new Errors(largest[0], largest[1], largest[2]);
    }

    private static int nearWall(Grid grid, int axis, int i) {
        return !grid.isPeriodic(axis) && (i < grid.halo() || i > grid.cells(axis) - grid.halo()) ? 1 : 0;
    }
}
