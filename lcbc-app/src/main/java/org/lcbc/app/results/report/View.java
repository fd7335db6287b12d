package org.lcbc.app.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.app.results.clip.Clipping;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.grid.Fetch;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.grid.WallValues;
import org.lcbc.engine.ranks.DistributedBox;
import org.lcbc.engine.ranks.Redistribution;

/**
 * The nodes that a picture shows of each block: the line of a 1D grid, the plane of a 2D one, or in 3D the middle layer across each
 * axis. A fine grid is thinned, and keeps its walls. Of a grid with shapes it shows what each material holds of those, up to its walls.
 */
final class View {
    /**
     * A lattice of nodes with at most two axes, numbered with {@code columns} to a row.
     *
     * @param across in 3D, the axis that it is a layer of
     * @param start where its values begin in a {@link #sample}
     * @param nodes the indices along each axis
     * @param position {@code [axis][node]}
     * @param clipping what shapes leave of the lattice. Positions and values are then those of its vertices, in one row.
     */
    record Sheet(
            int block,
            int across,
            int columns,
            int start,
            int[][] nodes,
            double[][] position,
            Optional<Clipping> clipping) {
        int size() {
            return position[0].length;
        }

        int rows() {
            return size() / columns;
        }

        /** Whether it lies in a plane across a physical axis, or in an upright one. */
        boolean isFlat() {
            int last = size() - 1;
            double size = IntStream.range(0, 3)
                    .mapToDouble(axis -> Span.EMPTY.with(position[axis]).length())
                    .max()
                    .orElseThrow();
            return Span.EMPTY.with(position[2]).length() <= 1e-9 * size
                    || IntStream.range(0, last)
                            .allMatch(k -> Math.abs((position[0][k] - position[0][0])
                                                    * (position[1][last] - position[1][0])
                                            - (position[1][k] - position[1][0]) * (position[0][last] - position[0][0]))
                                    <= 1e-9 * size * size);
        }
    }

    private final List<Geometry> blocks;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Sheet> edges = new ArrayList<>();
    private final Map<Integer, Integer> layers = new HashMap<>();
    private final Map<Clipping, Fetch> fetches = new HashMap<>();
    private boolean thinned;
    private int size;

    /** A view with so many cells along each axis of a block at most. */
    View(List<Geometry> blocks, int most) {
        this.blocks = blocks;
        IntStream.range(0, blocks.size()).forEach(block -> add(block, most));
    }

    private View(List<Geometry> blocks) {
        this.blocks = blocks;
    }

    /** A view of some faces, with a sheet for each, among the edges of all blocks. */
    static View ofFaces(List<Geometry> blocks, List<WallValues> faces, int most) {
        View view = new View(blocks);
        for (WallValues wall : faces) {
            int axis = wall.face().axis();
            int[][] nodes = view.kept(wall.block(), most);
            nodes[axis] = new int[] {wall.nodes().low(axis)};
            view.sheets.add(view.sheet(wall.block(), axis, nodes, view.size));
            view.size += view.sheets.get(view.sheets.size() - 1).size();
        }
        IntStream.range(0, blocks.size()).forEach(block -> view.addEdges(block, view.kept(block, most)));
        return view;
    }

    /** The indices that are left along each axis of a block, of so many cells at most. */
    int[][] kept(int block, int most) {
        Grid grid = blocks.get(block).grid();
        int longest = IntStream.range(0, dimension()).map(grid::cells).max().orElseThrow();
        int[][] kept = new int[dimension()][];
        for (int axis = 0; axis < kept.length; axis++) {
            int cells = grid.cells(axis);
            // Among shapes, square cells stay square, unless few would be left.
            int stride =
                    Math.max((cells + most - 1) / most, isCut() ? Math.min((longest + most - 1) / most, cells / 8) : 1);
            kept[axis] = IntStream.rangeClosed(0, (cells + stride - 1) / stride)
                    .map(k -> Math.min(cells, k * stride))
                    .toArray();
            thinned |= stride > 1;
        }
        return kept;
    }

    /** The index of the layer of a block that is shown across an axis. */
    int layer(int block, int axis) {
        return isCut()
                ? layers.computeIfAbsent(axis, any -> CutLayers.middle(blocks, axis))
                : blocks.get(block).grid().cells(axis) / 2;
    }

    /** Whether shapes are drawn on the grid. */
    boolean isCut() {
        return region(0).isPresent();
    }

    Optional<CutRegion> region(int block) {
        return blocks.get(block).region();
    }

    private void add(int block, int most) {
        int[][] kept = kept(block, most);
        IntFunction<Sheet> slice = axis -> {
            int[][] nodes = kept.clone();
            if (kept.length == 3) {
                nodes[axis] = new int[] {layer(block, axis)};
            }
            return region(block)
                    .map(region -> clipped(block, axis, nodes, CutLayers.clip(region, nodes)))
                    .orElseGet(() -> sheet(block, axis, nodes, size));
        };
        // Around a core, the curved layers would close up and hide all else.
        boolean shell = kept.length == 3
                && blocks.size() > 1
                && !isCut()
                && IntStream.range(0, 3).mapToObj(slice).filter(Sheet::isFlat).count() == 2;
        for (int axis = 0; axis < (kept.length == 3 ? 3 : 1); axis++) {
            Sheet sheet = slice.apply(axis);
            if (!shell || sheet.isFlat()) {
                sheets.add(sheet);
                size += sheet.size();
            }
        }
        addEdges(block, kept);
    }

    private void addEdges(int block, int[][] kept) {
        Box.cube(kept.length, -1, 1).points().forEach(sides -> addEdge(block, kept, sides));
    }

    int dimension() {
        return blocks.get(0).dimension();
    }

    List<Sheet> sheets() {
        return sheets;
    }

    /** The curves that bound the blocks. A periodic seam is not among them. */
    List<Sheet> edges() {
        return edges;
    }

    boolean isThinned() {
        return thinned;
    }

    /** The extent along a physical axis. */
    Span bounds(int axis) {
        Span span = Span.EMPTY;
        for (Sheet sheet : Stream.concat(sheets.stream(), edges.stream()).toList()) {
            span = span.with(sheet.position()[axis]);
        }
        return span;
    }

    /** The values of a grid array of each block at the nodes shown, sheet after sheet. All ranks give theirs, and the first gets them. */
    double[] sample(List<double[]> arrays) {
        double[] values = new double[size];
        for (Sheet sheet : sheets) {
            double[] array = arrays.get(sheet.block());
            double[] found =
                    sheet.clipping().map(cut -> read(sheet.block(), cut, array)).orElseGet(() -> gather(sheet, array));
            System.arraycopy(found, 0, values, sheet.start(), found.length);
        }
        return values;
    }

    /** The same for one block, at the vertices of a clipping. */
    double[] read(int block, Clipping clipping, double[] array) {
        Geometry geometry = blocks.get(block);
        boolean first = geometry.partition().rank() == 0;
        IntToDoubleFunction values = fetches.computeIfAbsent(
                        clipping, any -> clipping.vertices().fetch(geometry.places(), first))
                .values(array, 0);
        return first
                ? clipping.vertices().read(values)
                : new double[clipping.vertices().count()];
    }

    /** A span, grown to hold a sample. */
    Span range(Span span, double[] sample) {
        Span range = isCut() ? span : span.with(sample);
        for (Sheet sheet : sheets) {
            range = sheet.clipping().isPresent() ? range.with(sheet.clipping().get(), sample, sheet.start()) : range;
        }
        return range;
    }

    /** A {@link #sample} of an array that is too rough to continue to a wall, as an error is. No value lies beyond those of the nodes. */
    double[] sampleWithin(List<double[]> arrays) {
        double[] values = sample(arrays);
        if (isCut()) {
            DoubleSummaryStatistics own = new DoubleSummaryStatistics();
            IntStream.range(0, blocks.size())
                    .forEach(block -> blocks.get(block)
                            .runs(
                                    true,
                                    (from, to) -> Arrays.stream(arrays.get(block), from, to)
                                            .forEach(own)));
            DoubleSummaryStatistics range = blocks.get(0).partition().group().combine(own);
            Arrays.setAll(values, k -> Math.max(range.getMin(), Math.min(range.getMax(), values[k])));
        }
        return values;
    }

    private double[] gather(Sheet sheet, double[] array) {
        DistributedBox box = blocks.get(sheet.block()).distributed();
        return new Redistribution(
                        box.group(),
                        box.held(),
                        box.stored(),
                        rank -> rank == 0 ? sheet.nodes() : new int[dimension()][0])
                .apply(array);
    }

    private Sheet clipped(int block, int across, int[][] nodes, Clipping clipping) {
        int count = clipping.vertices().count();
        double[][] position = new double[dimension()][count];
        for (int vertex = 0; vertex < count; vertex++) {
            double[] x = clipping.vertices().position(vertex);
            for (int axis = 0; axis < position.length; axis++) {
                position[axis][vertex] = x[axis];
            }
        }
        return new Sheet(block, across, count, size, nodes, position, Optional.of(clipping));
    }

    /** An edge runs along the one axis whose side is 0, at the low (-1) or high (1) end of the others. */
    private void addEdge(int block, int[][] kept, int[] sides) {
        Grid grid = blocks.get(block).grid();
        int[][] nodes = kept.clone();
        int free = 0;
        for (int axis = 0; axis < sides.length; axis++) {
            if (sides[axis] == 0) {
                free++;
            } else if (grid.isPeriodic(axis)) {
                return;
            } else {
                nodes[axis] = new int[] {sides[axis] < 0 ? 0 : grid.cells(axis)};
            }
        }
        if (free == 1) {
            edges.add(sheet(block, 0, nodes, 0));
        }
    }

    private Sheet sheet(int block, int across, int[][] nodes, int start) {
        Geometry geometry = blocks.get(block).uncut();
        Grid grid = geometry.grid();
        List<double[]> ticks = new ArrayList<>();
        int columns = 1;
        for (int axis = 0; axis < nodes.length; axis++) {
            double cells = grid.cells(axis);
            ticks.add(Arrays.stream(nodes[axis]).mapToDouble(i -> i / cells).toArray());
            columns = columns > 1 ? columns : nodes[axis].length;
        }
        Lattice lattice = new Lattice(ticks);
        return new Sheet(
                block,
                across,
                columns,
                start,
                nodes,
                geometry.sampler(geometry.mapping().coordinates()).values(lattice, 0),
                Optional.empty());
    }
}
