package org.lcbc.app.results.clip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.model.Drawing;

/**
 * What one material holds of a lattice on its grid: the whole cells, and pieces of those that its wall cuts. The lattice may be a line, a
 * plane or a volume, and finer or coarser than the grid. Immutable.
 */
public final class Clipping {
    /**
     * A piece of the wall: a point, a segment or a triangle.
     *
     * @param normal physical and outward, at its first vertex
     * @param passage what a line meets there
     */
    public record Facet(int[] vertices, double[] normal, Drawing.Passage passage) {
        /** Whether another material lies beyond it. */
        public boolean isInterface() {
            return passage.from() != Drawing.VOID && passage.to() != Drawing.VOID;
        }
    }

    public final CutRegion region;

    private final Ruling ruling;
    private final Clipper clipper;
    private final List<int[]> pieces = new ArrayList<>();
    private final List<Facet> walls = new ArrayList<>();

    private Clipping(CutRegion region, double[][] ticks) {
        this.region = region;
        ruling = new Ruling(region, ticks);
        clipper = new Clipper(region, ruling);
        ruling.whole.stream().forEach(corner -> clipper.box(corner, ruling.axes));
        ruling.cut.stream()
                .forEach(corner -> clipper.cell(corner).forEach(piece -> {
                    piece.cells().forEach(cell -> pieces.add(upright(cell)));
                    walls.addAll(piece.walls());
                }));
    }

    /** Given the rising index coordinates of the lattice along each axis of the grid. It is kept with the region. */
    public static Clipping of(CutRegion region, double[][] ticks) {
        return region.kept(
                () -> new Clipping(region, ticks),
                "clipping",
                Arrays.stream(ticks)
                        .map(along -> Arrays.stream(along).boxed().toList())
                        .toList());
    }

    /** That of the grid's cells that start at some nodes. */
    public static Clipping of(CutRegion region, Box nodes) {
        return of(
                region,
                IntStream.range(0, region.canvas.dimension)
                        .mapToObj(axis -> IntStream.rangeClosed(
                                        nodes.low(axis), Math.min(nodes.high(axis) + 1, region.canvas.grid.cells(axis)))
                                .asDoubleStream()
                                .toArray())
                        .toArray(double[][]::new));
    }

    public Vertices vertices() {
        return clipper.vertices;
    }

    /**
     * The vertices of each cell. A line has segments, and a plane has triangles and quadrilaterals that turn anticlockwise. A volume has
     * tetrahedra, pyramids and hexahedra: their bases come first, and turn anticlockwise as the other vertices see them.
     */
    public Stream<int[]> cells() {
        return Stream.concat(
                ruling.whole.stream().mapToObj(corner -> clipper.box(corner, ruling.axes)), pieces.stream());
    }

    public List<Facet> walls() {
        return walls;
    }

    /** The same cell, with its base turned over if it is a cone that stands on its head. */
    private int[] upright(int[] cell) {
        int dimension = Integer.bitCount(ruling.axes);
        if (cell.length == 1 << dimension) {
            return cell;
        }
        int base = cell.length - 1;
        double[] origin = vertices().at(cell[0]);
        double[] a = Canvas.moved(vertices().at(cell[1]), -1, origin);
        double[] b = Canvas.moved(vertices().at(cell[2]), -1, origin);
        double[] c = new double[3];
        if (dimension == 3) {
            c = Canvas.moved(vertices().at(cell[base]), -1, origin);
        } else {
            c[Integer.numberOfTrailingZeros(~ruling.axes)] = ruling.axes == 0b101 ? -1 : 1;
        }
        double[] across = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
        int[] turned = cell.clone();
        if (Canvas.dot(across, c) < 0) {
            Arrays.setAll(turned, k -> k < base ? cell[base - 1 - k] : cell[k]);
        }
        return turned;
    }
}
