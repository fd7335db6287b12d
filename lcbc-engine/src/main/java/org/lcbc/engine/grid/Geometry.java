package org.lcbc.engine.grid;

import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;

/** A grid, its mapping into physical space, and the means to evaluate fields on it. */
public final class Geometry {
    private final Grid grid;
    private final Mapping mapping;
    private final Resolution resolution;
    private final Workers workers;
    private final FieldSampler position;

    private Geometry(Grid grid, Mapping mapping, Resolution resolution, Workers workers) {
        this.grid = grid;
        this.mapping = mapping;
        this.resolution = resolution;
        this.workers = workers;
        position = new FieldSampler(mapping.coordinates(), resolution);
    }

    /** The grid of a mapping for a scheme of the given order: equation (35) of the paper, in unit coordinates. */
    public static Grid grid(Mapping mapping, List<Integer> cells, int order) {
        Grid grid = Grid.of(cells.stream().mapToInt(Integer::intValue).toArray(), order / 2);
        for (int axis = 0; axis < cells.size(); axis++) {
            grid = mapping.isPeriodic(axis) ? grid.withPeriodic(axis) : grid;
        }
        return grid;
    }

    /** A geometry on which fields known only by their values are sampled in time at the given spacing. */
    public static Geometry of(Mapping mapping, List<Integer> cells, int order, double timeSpacing, Workers workers) {
        Resolution resolution =
                Resolution.of(cells.stream().mapToInt(Integer::intValue).toArray(), timeSpacing, order);
        return new Geometry(grid(mapping, cells, order), mapping, resolution, workers);
    }

    /** The geometry of a model. Its data are sampled in time on the scale on which a signal crosses a cell. */
    public static Geometry of(Model model, Workers workers) {
        int order = model.method().order();
        Geometry geometry = of(model.mapping(), model.cells(), order, 1, workers);
        if (model.time().isEmpty()) {
            return geometry;
        }
        Chart chart = geometry.chart();
        Field rate = Field.ZERO;
        for (int k = 0; k < geometry.dimension(); k++) {
            for (int i = 0; i < geometry.dimension(); i++) {
                rate = rate.plus(chart.pull(model.operator().secondDerivative(i, i))
                        .times(chart.metric(k, i).times(model.cells().get(k)).pow(2)));
            }
        }
        double crossing = Math.pow(
                geometry.evaluate(List.of(rate), new double[] {0.5, 0.5, 0.5, 0})[0],
                -1.0 / model.kind().timeDerivatives());
        double longest = model.time().get().end() / (4 * order);
        return of(model.mapping(), model.cells(), order, crossing < longest ? crossing : longest, workers);
    }

    public Grid grid() {
        return grid;
    }

    public Mapping mapping() {
        return mapping;
    }

    public Resolution resolution() {
        return resolution;
    }

    public Workers workers() {
        return workers;
    }

    /** The physical position of a node. */
    public synchronized double[] position(int[] node) {
        return position.at(unit(node)).clone();
    }

    public int dimension() {
        return grid.dimension();
    }

    public Chart chart() {
        return Chart.of(mapping.coordinates());
    }

    public Lattice nodes() {
        return Lattice.nodes(grid);
    }

    public LatticeSampler sampler(List<Field> unitFields) {
        return new LatticeSampler(unitFields, resolution, workers);
    }

    /** The extent of one field of the unit coordinates, at time zero. */
    public Extent survey(Field unitField, Lattice lattice) {
        return sampler(List.of(unitField)).survey(lattice, 0).get(0);
    }

    /** Fields of the unit coordinates at one point: three coordinates and the time. */
    public double[] evaluate(List<Field> unitFields, double[] point) {
        return new FieldSampler(unitFields, resolution).at(point);
    }

    /** A node as three unit coordinates and the time zero. */
    public double[] unit(int[] node) {
        double[] point = new double[4];
        for (int axis = 0; axis < node.length; axis++) {
            point[axis] = (double) node[axis] / grid.cells(axis);
        }
        return point;
    }

    /** The physical position of a unit point, for a message. */
    public String describe(double[] unitPoint) {
        return Figures.point(evaluate(mapping.coordinates(), unitPoint));
    }

    /** One new grid array per axis, with the physical coordinate of every node. */
    public List<double[]> coordinates() {
        List<double[]> arrays =
                mapping.coordinates().stream().map(x -> new double[grid.size()]).toList();
        sampler(mapping.coordinates()).fill(grid, 0, arrays);
        return arrays;
    }

    /** The mean over the physical domain, by a quadrature two orders above the scheme's. */
    public double mean(double[] u) {
        double[] jacobian = new double[grid.size()];
        sampler(List.of(chart().jacobian())).fill(grid, 0, List.of(jacobian));
        double[][] weights = new double[dimension()][];
        Arrays.setAll(weights, this::quadrature);
        Box nodes = Box.nodes(grid);
        double integral = 0;
        double volume = 0;
        for (int row = 0; row < nodes.rows(); row++) {
            int[] node = nodes.point(row * nodes.length(0));
            double across = 1;
            for (int axis = 1; axis < node.length; axis++) {
                across *= weights[axis][node[axis]];
            }
            for (int i = 0, start = grid.index(node); i < nodes.length(0); i++) {
                double weight = across * weights[0][i] * jacobian[start + i];
                integral += weight * u[start + i];
                volume += weight;
            }
        }
        return integral / volume;
    }

    /** Each cell integrates the polynomial through the nodes nearest to it. Around a period that is the trapezoid rule. */
    private double[] quadrature(int axis) {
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
