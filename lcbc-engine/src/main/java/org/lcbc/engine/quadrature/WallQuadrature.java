package org.lcbc.engine.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.discrete.Box;
import org.lcbc.engine.cut.Canvas;
import org.lcbc.engine.cut.CutRegion;
import org.lcbc.engine.cut.PointReader;
import org.lcbc.engine.cut.WallReader;
import org.lcbc.engine.grid.CutPoints;
import org.lcbc.engine.grid.CutReader;
import org.lcbc.engine.grid.Gauss;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.model.Drawing;
import org.lcbc.engine.model.Side;
import org.lcbc.engine.ranks.Boxes;

/** Points on one side of a region, in this rank's cells, with the physical areas that they stand for. */
public record WallQuadrature(CutRegion region, Side side, List<Point> points) {
    /**
     * One of them.
     *
     * @param at its index coordinates
     * @param normal physical, outward and of unit length
     * @param tile the one whose polynomial serves it
     */
    public record Point(double[] at, double[] normal, double area, int tile) {}

    /** All that bounds the region on a side. */
    public static WallQuadrature of(Geometry geometry, Side side) {
        CutRegion region = geometry.places().region;
        Box own = geometry.places().ownNodes();
        return region.kept(
                () -> new WallQuadrature(
                        region,
                        side,
                        side.face()
                                .map(face -> onFace(region, own, face))
                                .orElseGet(() -> onWalls(region, own, passage -> covers(region, side, passage)))),
                "quadrature",
                side,
                Boxes.key(own));
    }

    private static boolean covers(CutRegion region, Side side, Drawing.Passage passage) {
        Drawing drawing = region.canvas.drawing;
        boolean open = passage.from() == Drawing.VOID || passage.to() == Drawing.VOID;
        return side.equals(open ? drawing.side(passage) : Side.INTERFACES);
    }

    /** Its points on a geometry of its region. They are read with the ghosts of a filled array, or without. */
    public CutPoints on(Geometry geometry, boolean withGhosts) {
        List<double[]> places = points.stream().map(Point::at).toList();
        List<double[]> normals = points.stream().map(Point::normal).toList();
        int[] tiles = points.stream().mapToInt(Point::tile).toArray();
        return new CutPoints(
                geometry,
                places,
                normals,
                new CutReader(geometry.places(), new PointReader(region, places, tiles, withGhosts), false),
                () -> WallReader.of(region, side, places, normals, tiles),
                geometry);
    }

    private interface CellWork {
        void add(int[] cell, List<Point> points);
    }

    private static List<Point> gather(CutRegion region, List<int[]> cells, CellWork work) {
        List<List<Point>> found =
                cells.stream().<List<Point>>map(any -> new ArrayList<>()).toList();
        region.workers.forEach(cells.size(), 100_000, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                work.add(cells.get(k), found.get(k));
            }
        });
        return found.stream()
                .flatMap(List::stream)
                .filter(point -> point.tile >= 0)
                .toList();
    }

    private static List<Point> onWalls(CutRegion region, Box piece, Predicate<Drawing.Passage> wanted) {
        Canvas canvas = region.canvas;
        int[] cut = region.cut.cutCells();
        CellSweep.Rules rules = CellSweep.Rules.of(canvas, cut.length);
        Predicate<Drawing.Passage> own = passage ->
                (passage.from() == region.material || passage.to() == region.material) && wanted.test(passage);
        List<int[]> cells = region.cut
                .cellsNear(own)
                .mapToObj(canvas::node)
                .filter(cell -> piece.number(cell) >= 0)
                .toList();
        return gather(region, cells, (cell, points) -> {
            CellSweep sweep = CellSweep.through(canvas, rules, cell);
            List<CellSweep.Patch> patches = sweep.covering();
            CellTiles tiles = new CellTiles(region, cell, sweep.isTwoSided());
            for (CellSweep.Patch patch : patches) {
                Drawing.Passage passage = patch.crossing().passage();
                double[] at = patch.crossing().at();
                if (own.test(passage) && patch.weight() > 0) {
                    double[] normal =
                            Canvas.moved(new double[3], passage.from() == region.material ? 1 : -1, passage.normal());
                    double area = patch.weight() * section(canvas, at, patch.axis()) / Math.abs(normal[patch.axis()]);
                    points.add(new Point(at, normal, area, tiles.at(at, normal)));
                }
            }
        });
    }

    /** The physical area of a cell across an axis. */
    private static double section(Canvas canvas, double[] at, int across) {
        double area = 1;
        for (int axis = 0; axis < canvas.dimension; axis++) {
            area *= axis == across ? 1 : canvas.spacing(axis, at);
        }
        return area;
    }

    private static List<Point> onFace(CutRegion region, Box piece, Face face) {
        Canvas canvas = region.canvas;
        int across = face.axis();
        int index = face.isHigh() ? canvas.grid.cells(across) : 0;
        double[] normal = new double[3];
        normal[across] = face.isHigh() ? 1 : -1;
        double[] start = new double[3];
        start[across] = canvas.nudged(across, index);
        int[] axes = IntStream.range(0, canvas.dimension)
                .filter(axis -> axis != across)
                .toArray();
        Box cells = new Box(
                        new int[canvas.dimension],
                        IntStream.range(0, canvas.dimension)
                                .map(axis -> canvas.grid.cells(axis) - 1)
                                .toArray())
                .with(across, Math.max(0, index - 1), Math.max(0, index - 1));
        CellSweep.Rules rules = CellSweep.Rules.of(canvas, region.cut.cutCells().length);
        Gauss along = Gauss.of(canvas.grid.halo() + 1);
        return gather(region, cells.intersection(piece).points(), (cell, points) -> {
            int first = canvas.place(cell);
            if (axes.length == 0) {
                double[] at = {index, 0, 0};
                int place = canvas.place(new int[] {index});
                points.add(new Point(
                        at, normal, 1, region.holds(place) ? region.tiles().near(place) : -1));
            } else if (region.cut.isCut(first) || region.holds(first)) {
                CellSweep sweep = new CellSweep(canvas, rules, cell, start, axes);
                List<CellSweep.Ray> rays = sweep.filling();
                CellTiles tiles = new CellTiles(region, cell, region.cut.isCut(first));
                rays.forEach(ray -> ray.segments(cell, region.material, (middle, length) -> {
                    int tile = tiles.at(middle);
                    for (int q = 0; q < along.points().length; q++) {
                        double[] at = middle.clone();
                        at[ray.axis()] += length * (along.points()[q] - 0.5);
                        at[across] = index;
                        points.add(new Point(
                                at,
                                normal,
                                ray.weight() * length * along.weights()[q] * section(canvas, at, across),
                                tile));
                    }
                }));
            }
        });
    }
}
