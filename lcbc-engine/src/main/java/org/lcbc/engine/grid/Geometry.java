package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.Face;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Ranks;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Chart;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.FieldSampler;
import org.lcbc.api.field.Resolution;
import org.lcbc.engine.cut.Bending;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutGrid;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Side;
import org.lcbc.engine.ranks.Boxes;
import org.lcbc.engine.ranks.DistributedBox;
import org.lcbc.engine.ranks.Partition;

/** A block's grid, this rank's piece of it, its mapping into physical space, and the means to evaluate fields on it. */
public final class Geometry {
    private final Partition partition;
    private final Grid grid;
    private final Mapping mapping;
    private final Resolution resolution;
    private final double timeSpacing;
    private final Workers workers;
    private final FieldSampler position;

    /** By face: the cells that lie beyond the stated domain. */
    private final int[] margins;

    private final @Nullable Geometry inner;

    /** What shapes leave of the stated domain. */
    private final @Nullable CutRegion region;

    private final @Nullable RegionPlaces places;

    /** The places of its nodes in this rank's array, and the same for the grid in one piece. */
    private final BitSet inside;

    private final LatticeSampler.@Nullable Mask mask;

    private Geometry(
            Partition partition,
            int order,
            Mapping mapping,
            double timeSpacing,
            Workers workers,
            int[] margins,
            @Nullable Geometry inner,
            @Nullable CutRegion region) {
        this.region = region;
        this.margins = margins;
        this.inner = inner;
        this.timeSpacing = timeSpacing;
        this.partition = partition;
        grid = partition.grid(partition.rank(), order / 2);
        this.mapping = mapping;
        resolution = Resolution.of(
                IntStream.range(0, grid.dimension()).map(grid::cells).toArray(), timeSpacing, order);
        this.workers = workers;
        position = new FieldSampler(mapping.coordinates(), resolution);
        places = region == null ? null : new RegionPlaces(region, partition, margins);
        inside = places == null ? new BitSet() : places.inside(grid);
        Grid whole = places == null || partition.count() == 1
                ? grid
                : grid(
                        mapping,
                        IntStream.range(0, grid.dimension())
                                .mapToObj(grid::cells)
                                .toList(),
                        order);
        mask = places == null
                ? null
                : new LatticeSampler.Mask(whole, partition.count() == 1 ? inside : places.inside(whole));
    }

    /** This geometry, without margins, with the nodes of one region alone. Its samplers give zero at the others. */
    public Geometry within(CutRegion kept) {
        return new Geometry(partition, 2 * grid.halo(), mapping, timeSpacing, workers, margins, null, kept);
    }

    /** The same geometry with all its nodes. */
    public Geometry uncut() {
        return region == null
                ? this
                : new Geometry(
                        partition,
                        2 * grid.halo(),
                        mapping,
                        timeSpacing,
                        workers,
                        margins,
                        inner == null ? null : inner.uncut(),
                        null);
    }

    public Optional<CutRegion> region() {
        return Optional.ofNullable(region);
    }

    /** Where the nodes of its region stand. */
    public RegionPlaces places() {
        return Objects.requireNonNull(places, "no shapes");
    }

    /** Whether the fit closes a side. */
    public boolean isCut(Side side) {
        return region != null && (side.face().isEmpty() || region.fitsFaces);
    }

    /** A physical field of such a side, with its derivatives along that written out. A chart then leaves its normal as it is. */
    public Field projected(Side side, Field field) {
        return Symbolic.projected(
                field,
                dimension(),
                side.face().isPresent() ? (component, axis) -> Field.ZERO : new Bending(region().orElseThrow()));
    }

    /** Whether a unit point belongs to the domain. */
    public boolean covers(double[] unit) {
        return region == null || CutProbe.within(this, region, unit, 0).isPresent();
    }

    /** Whether the node at a unit point and the next along an axis do, with no cut wall between them. */
    public boolean joins(double[] unit, int axis) {
        if (region == null) {
            return true;
        }
        int[] node = IntStream.range(0, dimension())
                .map(k -> (int) Math.rint(unit[k] * grid.cells(k)) - margins[2 * k])
                .toArray();
        int place = region.canvas.place(node);
        return region.holds(node) && !(place >= 0 && region.isBlocked(place, Face.of(axis, true)));
    }

    /** A unit point that belongs to the domain. */
    double[] somewhere() {
        return unitOfStated(
                Canvas.point(region().orElseThrow()
                        .canvas
                        .node(region().orElseThrow().innermost())),
                0);
    }

    /** Whether a window may hold some of the domain. One of a few cells is searched for nodes. */
    public boolean mayTouch(Window window) {
        Box near = partition.all();
        for (int axis = 0; axis < dimension(); axis++) {
            near = near.with(axis, (int) Math.floor(window.from()[axis] * grid.cells(axis)), (int)
                    Math.ceil(window.to()[axis] * grid.cells(axis)));
        }
        return Boxes.size(near) > 4096
                || near.intersection(partition.all()).points().stream().anyMatch(this::holds);
    }

    /** Whether the box of nodes that interpolates in a cell lies in the domain, and no cut wall passes through it. */
    public boolean isClear(int[] cell) {
        if (region == null) {
            return true;
        }
        int[] stated = cell.clone();
        Arrays.setAll(
                stated, axis -> Math.max(0, Math.min(region.canvas.grid.cells(axis), cell[axis] - margins[2 * axis])));
        return region.isClear(stated);
    }

    /** Whether a node of any rank belongs to the domain. */
    public boolean holds(int[] node) {
        return mask == null || mask.inside().get(mask.grid().index(node));
    }

    /** The same for one of this rank's, by its place in the grid's array. */
    public boolean holds(int place) {
        return region == null || inside.get(place);
    }

    /** Gives the runs of places between two at which the nodes belong to the domain, or else those at which they do not. */
    public void runs(int from, int to, boolean held, StateLayout.Runs runs) {
        for (int start = from, end; start < to && (held || region != null); start = end) {
            start = region == null ? start : held ? inside.nextSetBit(start) : inside.nextClearBit(start);
            if (start < 0 || start >= to) {
                return;
            }
            end = region == null ? to : held ? inside.nextClearBit(start) : inside.nextSetBit(start);
            end = end < 0 ? to : Math.min(end, to);
            runs.accept(start, end);
        }
    }

    /** The same for all rows of this rank's nodes. */
    public void runs(boolean held, StateLayout.Runs runs) {
        Box nodes = Box.nodes(grid);
        for (int row = 0; row < nodes.rows() && (held || region != null); row++) {
            int start = nodes.rowStart(row, grid);
            runs(start, start + nodes.length(0), held, runs);
        }
    }

    /** Index coordinates on the stated grid as samplers take them: three unit coordinates and a time. */
    public double[] unitOfStated(double[] at, double t) {
        double[] point = {0, 0, 0, t};
        for (int axis = 0; axis < dimension(); axis++) {
            point[axis] = (at[axis] + margins[2 * axis]) / grid.cells(axis);
        }
        return point;
    }

    /** The grid of a mapping for a scheme of the given order: equation (35) of the paper, in unit coordinates. */
    public static Grid grid(Mapping mapping, List<Integer> cells, int order) {
        return Partition.whole(mapping, cells).grid(0, order / 2);
    }

    /** A geometry in one piece, on which fields known only by their values are sampled in time at the given spacing. */
    public static Geometry of(Mapping mapping, List<Integer> cells, int order, double timeSpacing, Workers workers) {
        return of(mapping, Partition.whole(mapping, cells), order, timeSpacing, workers);
    }

    /** The same, cut among ranks. */
    public static Geometry of(Mapping mapping, Partition partition, int order, double timeSpacing, Workers workers) {
        return new Geometry(partition, order, mapping, timeSpacing, workers, new int[6], null, null);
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
        return new Geometry(
                partition.extended(byFace), 2 * grid.halo(), wider, timeSpacing, workers, byFace.clone(), this, region);
    }

    /** The same in one piece. */
    public Geometry whole() {
        return partition.count() == 1
                ? this
                : of(
                        mapping,
                        IntStream.range(0, dimension()).mapToObj(grid::cells).toList(),
                        2 * grid.halo(),
                        timeSpacing,
                        workers);
    }

    /** The nodes of a grid array. */
    public DistributedBox distributed() {
        return new DistributedBox(partition.group(), partition.all(), partition::piece, Partition.places(grid), 0);
    }

    /** The geometry that the problem states, without any cells beyond it. */
    public Geometry stated() {
        return inner == null ? this : inner;
    }

    /** The cells beyond a face of the stated domain. */
    public int margin(Face face) {
        return margins[face.index()];
    }

    /** The nodes of the stated domain, on all ranks. */
    public Box statedNodes() {
        Box box = partition.all();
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
        Box to = Partition.places(inner.grid);
        Box from = to;
        for (int axis = 0; axis < dimension(); axis++) {
            from = from.with(axis, to.low(axis) + margins[2 * axis], to.high(axis) + margins[2 * axis]);
        }
        for (int row = 0; row < from.rows(); row++) {
            System.arraycopy(state, from.rowStart(row, grid), cropped, to.rowStart(row, inner.grid), from.length(0));
        }
        System.arraycopy(state, grid.size(), cropped, inner.grid.size(), scalars);
        return cropped;
    }

    /** The place in its own grid's array of one in that of the stated domain. */
    public int uncropped(int index) {
        if (inner == null) {
            return index;
        }
        int[] node = new int[dimension()];
        for (int axis = 0; axis < node.length; axis++) {
            node[axis] = inner.grid.node(index, axis) + margins[2 * axis];
        }
        return grid.index(node);
    }

    /** The geometry of a block. Its data are sampled in time on the scale on which a signal of the first unknown crosses a cell. */
    public static Geometry of(Model model, Block block, Partition partition, Workers workers) {
        Geometry whole = ofBox(model, block, partition, workers);
        return block.material()
                .map(material ->
                        whole.within(CutGrid.of(model, block.cells(), workers).region(material.number())))
                .orElse(whole);
    }

    private static Geometry ofBox(Model model, Block block, Partition partition, Workers workers) {
        int order = model.method().order();
        Geometry geometry = of(block.mapping(), partition, order, 1, workers);
        if (model.time().isEmpty()) {
            return geometry;
        }
        Chart chart = geometry.chart();
        Field rate = Field.ZERO;
        for (int k = 0; k < geometry.dimension(); k++) {
            for (int i = 0; i < geometry.dimension(); i++) {
                rate = rate.plus(chart.pull(block.unknowns().get(0).operator().secondDerivative(i, i))
                        .times(chart.metric(k, i).times(block.cells().get(k)).pow(2)));
            }
        }
        double crossing = Math.pow(
                geometry.evaluate(List.of(rate), new double[] {0.5, 0.5, 0.5, 0})[0],
                -1.0 / model.kind().timeDerivatives());
        double longest = model.time().get().end() / (4 * order);
        return of(block.mapping(), partition, order, crossing < longest ? crossing : longest, workers);
    }

    public Grid grid() {
        return grid;
    }

    public Partition partition() {
        return partition;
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

    /** That of a face, which has a normal, or else that of the block. */
    public Chart chart(Optional<Face> face) {
        return face.map(side -> chart().facing(side.axis(), side.isHigh())).orElseGet(this::chart);
    }

    /** The nodes of all ranks. */
    public Lattice nodes() {
        return Lattice.nodes(partition);
    }

    /** The nodes of this rank. */
    public Lattice ownNodes() {
        return Lattice.of(partition, partition.own());
    }

    /** Those of them on a face, which may be none. */
    public Lattice ownNodes(Face face) {
        return Lattice.of(partition, own(face));
    }

    /** Their indices. */
    public Box own(Face face) {
        return all(face).intersection(partition.own());
    }

    /** The indices of all nodes of a face. */
    public Box all(Face face) {
        int at = face.isHigh() ? grid.cells(face.axis()) : 0;
        return partition.all().with(face.axis(), at, at);
    }

    /** Fills all layers beyond the cuts of a grid array that starts at an offset, for differences that are wider than the scheme's. */
    public void widen(double[] array, int offset) {
        partition.exchange(grid, array, offset, grid.halo() + 1, () -> false);
    }

    public LatticeSampler sampler(List<Field> unitFields) {
        return new LatticeSampler(unitFields, resolution, workers, partition, mask);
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
        uncut().sampler(mapping.coordinates()).fill(grid, 0, arrays);
        return arrays;
    }

    /** Where a node stands in the grid arrays of the rank that holds it. */
    public ToLongFunction<int[]> addresses() {
        Map<Integer, Grid> grids = new HashMap<>();
        return node -> {
            int rank = partition.rankOf(node);
            return Ranks.address(
                    rank,
                    grids.computeIfAbsent(rank, any -> partition.grid(rank, grid.halo()))
                            .index(node));
        };
    }
}
