package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;

/** A grid, its mapping into physical space, and the means to evaluate fields on it. */
public final class Geometry {
    private final Grid grid;
    private final Mapping mapping;
    private final Resolution resolution;
    private final double timeSpacing;
    private final Workers workers;
    private final FieldSampler position;

    /** By face: the cells that lie beyond the stated domain. */
    private final int[] margins;

    private final @Nullable Geometry inner;

    private Geometry(
            Grid grid,
            Mapping mapping,
            Resolution resolution,
            double timeSpacing,
            Workers workers,
            int[] margins,
            @Nullable Geometry inner) {
        this.margins = margins;
        this.inner = inner;
        this.timeSpacing = timeSpacing;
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
        return new Geometry(grid(mapping, cells, order), mapping, resolution, timeSpacing, workers, new int[6], null);
    }

    /** This geometry with more cells beyond some faces, by their index. The mapping goes on by its own formula. */
    public Geometry extended(int[] byFace) {
        List<Field> unit = new ArrayList<>();
        List<Integer> cells = new ArrayList<>();
        for (int axis = 0; axis < dimension(); axis++) {
            cells.add(grid.cells(axis) + byFace[2 * axis] + byFace[2 * axis + 1]);
            unit.add(Field.coordinate(axis)
                    .times((double) cells.get(axis) / grid.cells(axis))
                    .minus((double) byFace[2 * axis] / grid.cells(axis)));
        }
        Mapping wider =
                Mapping.of(mapping.coordinates().stream().map(x -> x.at(unit)).toArray(Field[]::new));
        for (int axis = 0; axis < dimension(); axis++) {
            wider = mapping.isPeriodic(axis) ? wider.withPeriodic(axis) : wider;
        }
        Grid larger = grid(wider, cells, 2 * grid.halo());
        return new Geometry(
                larger,
                wider,
                Resolution.of(cells.stream().mapToInt(Integer::intValue).toArray(), timeSpacing, 2 * grid.halo()),
                timeSpacing,
                workers,
                byFace.clone(),
                this);
    }

    /** The geometry that the problem states, without any cells beyond it. */
    public Geometry stated() {
        return inner == null ? this : inner;
    }

    /** The cells beyond a face of the stated domain. */
    public int margin(Face face) {
        return margins[face.index()];
    }

    /** The nodes of the stated domain. */
    public Box statedNodes() {
        Box box = Box.nodes(grid);
        for (int axis = 0; axis < dimension(); axis++) {
            box = box.with(axis, margins[2 * axis], grid.cells(axis) - margins[2 * axis + 1]);
        }
        return box;
    }

    /** A state as an array of the stated grid, followed by so many of its scalars. Without margins that is the state itself. */
    public double[] crop(double[] state, int scalars) {
        if (inner == null) {
            return state;
        }
        double[] cropped = new double[inner.grid.size() + scalars];
        Box from = statedNodes();
        Box to = Box.nodes(inner.grid);
        int p = grid.halo();
        for (int axis = 0; axis < dimension(); axis++) {
            from = from.with(axis, from.low(axis) - p, from.high(axis) + p);
            to = to.with(axis, -p, to.high(axis) + p);
        }
        for (int row = 0; row < from.rows(); row++) {
            System.arraycopy(state, from.rowStart(row, grid), cropped, to.rowStart(row, inner.grid), from.length(0));
        }
        System.arraycopy(state, grid.size(), cropped, inner.grid.size(), scalars);
        return cropped;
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
        return new FieldSampler(unitFields, resolution, 1).at(point);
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

    /** The physical position of a place in the grid's array, for a message. */
    public String describe(int index) {
        return describe(unit(IntStream.range(0, dimension())
                .map(axis -> grid.node(index, axis))
                .toArray()));
    }

    /** One new grid array per axis, with the physical coordinate of every node. */
    public List<double[]> coordinates() {
        List<double[]> arrays =
                mapping.coordinates().stream().map(x -> new double[grid.size()]).toList();
        sampler(mapping.coordinates()).fill(grid, 0, arrays);
        return arrays;
    }
}
